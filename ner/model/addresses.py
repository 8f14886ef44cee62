"""The addresses that stand for a model on the web: `hf://OWNER/REPO` and URLs."""

import os
import re

from ...runtime.errors import StrPath

_SCHEME = re.compile(r"(https?|hf):[/\\]+", re.IGNORECASE)


def web_address(place: StrPath) -> str:
    """The address that a model's place is, or nothing if it is a file's path.

    An address that went through `Path` has lost a slash, and gets it back.
    """
    text = os.fspath(place)
    found = _SCHEME.match(text)
    return f"{found[1].lower()}://{text[found.end() :].replace(os.sep, '/')}" if found else ""
