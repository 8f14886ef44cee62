"""The API's replies, kept in a file as they come, so that a run that fails loses none of them."""

import json
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from ...runtime.errors import NaamkoshError, StrPath, display_name
from ...runtime.progress import note

MAX_AGE = 7 * 24 * 3600
"""Seconds after which the wiki has changed too much for an unfinished run to go on."""


class Journal:
    """One line of JSON for each request and its reply. Without a path, nothing is kept."""

    def __init__(self, path: Path | None = None) -> None:
        self._path = path
        self._replies: dict[str, dict[str, Any]] = {}
        if path and path.exists() and time.time() - path.stat().st_mtime > MAX_AGE:
            path.unlink()
        for line in path.read_bytes().splitlines() if path and path.exists() else ():
            # A run that was killed may have written half a line.
            with suppress(ValueError, TypeError):
                request, reply = json.loads(line)
                self._replies[request] = dict(reply)
        if self._replies:
            note(f"Going on from the {len(self._replies):,} replies that an earlier run kept.")

    def reply_to(self, url: str, form: Mapping[str, str]) -> dict[str, Any] | None:
        return self._replies.get(_request(url, form))

    def keep(self, url: str, form: Mapping[str, str], reply: Mapping[str, Any]) -> None:
        if self._path:
            with self._path.open("a", encoding="ascii") as file:
                file.write("\n" + json.dumps([_request(url, form), reply]))


@contextmanager
def journal_at(path: StrPath | None) -> Iterator[Journal]:
    """A journal whose file is removed once the block has ended well."""
    file = None if path is None else Path(path)
    try:
        yield Journal(file)
    except NaamkoshError as error:
        if file and file.exists():
            kept = f"What was fetched is kept in {display_name(file)}, and the same command goes on from there."
            raise NaamkoshError(f"{error} {kept}") from None
        raise
    if file:
        file.unlink(missing_ok=True)


def _request(url: str, form: Mapping[str, str]) -> str:
    return json.dumps([url, form], sort_keys=True)
