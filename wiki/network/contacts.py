"""The contact that Wikimedia asks of every program, in the forms that its servers recognise."""

import re
import string
from urllib.parse import quote, urlsplit

from ...runtime.errors import NaamkoshError

_EMAIL = re.compile(r"[A-Za-z0-9._%+'-]+@(?P<host>(?:[A-Za-z0-9-]+\.)+[A-Za-z]{2,})")
_URL = re.compile(r"https?://(?P<host>[\w-]+(?:\.[\w-]+)+)\S*")
_USER_ON_WIKI = re.compile(r"\(?((?P<project>[a-z]+):(?P<code>[a-z-]+); ?(?P<page>User:[^()\[\]]+))\)?")
_USER = re.compile(r"(?:\[\[)?((?:[a-z-]+:)*(?P<page>User:[^()\[\]]+))(?:\]\])?")
_RESERVED_HOST = re.compile(r"(?:.*\.)?(?:example\.(?:com|net|org)|example|invalid|test|localhost)", re.IGNORECASE)
_WIKIMEDIA_HOST = re.compile(r"(?:.*\.)?(?:wikipedia|wikimedia)\.org")
_PLACEHOLDER = re.compile(r"(?:you|your[._-]?(?:name|email|address))@example\.(?:com|net|org)", re.IGNORECASE)
_HOME_OF_ALL_ACCOUNTS = "meta.wikimedia.org"
_GIVE_A_CONTACT = (
    "Give --contact your own email address, your web page's URL, or 'User:Name' for your Wikipedia account."
)


def contact_for(url: str, contact: str) -> str:
    """The contact as it stands in the User-Agent of requests to `url`.

    Wikimedia counts requests by contact, so all who paste an example would share one allowance. A placeholder
    such as you@example.org is refused everywhere, and any address in an example domain on Wikimedia's servers.
    """
    contact = " ".join(contact.split())
    if address := _EMAIL.search(contact) or _URL.search(contact):
        is_reserved = _RESERVED_HOST.fullmatch(address["host"]) and _is_wikimedia(url)
        if is_reserved or _PLACEHOLDER.fullmatch(address[0]):
            raise NaamkoshError(f"'{address[0]}' is an example, at which nobody can be reached. {_GIVE_A_CONTACT}")
        return f"({quote(contact, safe=string.punctuation + ' ')})"
    if user := _USER_ON_WIKI.fullmatch(contact):
        return f"({user[1]})" if contact.isascii() else _address(user["page"], f"{user['code']}.{user['project']}.org")
    if user := _USER.fullmatch(contact):
        return f"([[{user[1]}]])" if contact.isascii() else _address(user["page"], _HOME_OF_ALL_ACCOUNTS)
    problem = f"its servers would not recognise '{contact}'" if contact else "no contact was given"
    raise NaamkoshError(f"Wikimedia asks who is calling, and {problem}. {_GIVE_A_CONTACT}")


def _address(user_page: str, host: str) -> str:
    """Wikimedia's servers know a user name only in ASCII, but any address."""
    return f"(https://{host}/wiki/{quote(user_page.replace(' ', '_'), safe=':', errors='replace')})"


def _is_wikimedia(url: str) -> bool:
    try:
        return bool(_WIKIMEDIA_HOST.fullmatch(urlsplit(url).hostname or ""))
    except ValueError:
        return False
