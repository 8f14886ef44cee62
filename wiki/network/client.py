"""Requests as Wikimedia asks for them: one at a time, not too fast, with a contact, and waiting when told to."""

import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from time import sleep
from urllib.parse import urljoin

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

from ... import __version__
from ...runtime.errors import NaamkoshError
from ...runtime.progress import note
from .contacts import contact_for

TIMEOUT = 60
"""Seconds of silence after which a request has failed."""
ATTEMPTS = 5
"""With waits that double, these ride out a fault of over a minute."""
FIRST_WAIT = 5
"""Seconds, doubled after each failure, where the server names no time."""
LONGEST_WAIT = 600
"""Seconds. A server that asks for a longer wait is given up, and the user is told to come back."""
SECONDS_BETWEEN_QUERIES = 0.31
"""Wikimedia's API allows a known contact 200 requests a minute, and 5 a second."""
SLOW_REPLY, REST_AFTER_SLOW_REPLY = 1, 5
"""Seconds. Wikimedia's robot policy asks for this rest after a reply that took longer than that to serve."""
MAX_REDIRECTS = 5

_ONLY_READING = {"Promise-Non-Write-API-Action": "true"}
"""Lets the nearest data centre answer a POST."""
MISSING = 404, 410
_BUSY = {429, 500, 502, 503, 504}
BROKEN_CONNECTION = (requests.ConnectionError, requests.Timeout, requests.exceptions.ChunkedEncodingError)


class Client:
    def __init__(self, session: requests.Session) -> None:
        self._session = session
        self._next_query = 0.0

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
                if form:
                    reply = self._post(url, form)
                else:
                    reply = self._session.get(url, headers=headers, stream=stream, timeout=TIMEOUT)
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

    def _post(self, url: str, form: Mapping[str, str]) -> requests.Response:
        """requests would follow a redirect with a GET, and so without the form."""
        for _ in range(MAX_REDIRECTS):
            time.sleep(max(self._next_query - time.monotonic(), 0))
            asked = time.monotonic()
            self._next_query = asked + SECONDS_BETWEEN_QUERIES
            reply = self._session.post(url, form, headers=_ONLY_READING, timeout=TIMEOUT, allow_redirects=False)
            if (answered := time.monotonic()) - asked > SLOW_REPLY:
                self._next_query = answered + REST_AFTER_SLOW_REPLY
            if not reply.is_redirect:
                return reply
            url = urljoin(url, reply.headers["Location"])
        raise requests.TooManyRedirects("it redirects without end")


@contextmanager
def connect(url: str, contact: str) -> Iterator[Client]:
    """A client that tells the server at `url` who runs it."""
    agent = f"naamkosh/{__version__} {contact_for(url, contact)} requests/{requests.__version__}"
    with requests.Session() as session:
        session.headers["User-Agent"] = agent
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
