"""Requests as Wikimedia asks for them: one at a time, with the user's contact, and waiting when told to."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib.metadata import version
from time import sleep
from urllib.parse import quote

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note

TIMEOUT = 60
"""Seconds of silence after which a request has failed."""
ATTEMPTS = 5
FIRST_WAIT = 5
"""Seconds, doubled after each failure, where the server names no time."""
LONGEST_WAIT = 600

_BUSY = {429, 500, 502, 503, 504}
BROKEN_CONNECTION = (requests.ConnectionError, requests.Timeout, requests.exceptions.ChunkedEncodingError)


class Client:
    def __init__(self, session: requests.Session) -> None:
        self._session = session

    def request(
        self,
        url: str,
        *,
        form: Mapping[str, str] | None = None,
        headers: Mapping[str, str] | None = None,
        stream: bool = False,
    ) -> requests.Response:
        """GET a URL, or POST a form to it, until the server is neither busy nor lagging, and return its reply."""
        attempt = 0
        while True:
            attempt += 1
            try:
                reply = self._session.request(
                    "POST" if form else "GET", url, data=form, headers=headers, stream=stream, timeout=TIMEOUT
                )
            except requests.exceptions.SSLError:
                raise NaamkoshError(
                    f"{url}: its certificate cannot be verified. Check the address and your proxy."
                ) from None
            except BROKEN_CONNECTION:
                back_off(url, "no answer", attempt)
            except (requests.RequestException, ValueError) as error:
                raise NaamkoshError(f"{url}: cannot be requested ({error}). Check --base-url.") from None
            else:
                is_lagging = bool(form) and _says_maxlag(reply)
                if reply.status_code not in _BUSY and not is_lagging:
                    return reply
                reply.close()
                cause = "the server is lagging" if is_lagging else f"the server is busy (HTTP {reply.status_code})"
                back_off(url, cause, attempt, reply.headers.get("Retry-After", ""))


@contextmanager
def connect(contact: str) -> Iterator[Client]:
    """A client that tells servers who runs it."""
    if not any(sign in contact for sign in ("@", "://", "User:")):
        raise NaamkoshError("Wikimedia asks who is calling. Give --contact your email address or your web page's URL.")
    with requests.Session() as session:
        ascii_contact = quote(contact.strip(), safe="@:/?=&+#%~ ")
        session.headers["User-Agent"] = (
            f"naamkosh/{version('naamkosh')} ({ascii_contact}) requests/{requests.__version__}"
        )
        yield Client(session)


def back_off(url: str, cause: str, attempt: int, retry_after: str = "") -> None:
    """Wait before the next attempt, or give up."""
    try:
        seconds = Retry().parse_retry_after(retry_after)
    except InvalidHeader:
        seconds = FIRST_WAIT * 2 ** (attempt - 1)
    if attempt >= ATTEMPTS or seconds > LONGEST_WAIT:
        raise NaamkoshError(f"{url}: {cause}. Check the address and the network, and run the same command later.")
    note(f"{url}: {cause}. Trying again in {seconds:.0f} s.")
    sleep(seconds)


def refusal(reply: requests.Response) -> NaamkoshError:
    way_out = (
        "Check --contact" if reply.status_code == requests.codes.forbidden else "Check the language and --base-url"
    )
    return NaamkoshError(f"{reply.url}: the server answers HTTP {reply.status_code}. {way_out}.")


def _says_maxlag(reply: requests.Response) -> bool:
    try:
        return b'"maxlag"' in reply.content and bool(reply.json()["error"]["code"] == "maxlag")
    except (ValueError, LookupError, TypeError):
        return False
