"""Finding the newest complete dump in either of Wikimedia's two layouts."""

import re
from collections.abc import Callable
from typing import NamedTuple

import requests

from ...runtime.errors import NaamkoshError
from .client import Client, refusal

CLASSIC_JOBS = "articlesdump", "articlesmultistreamdump"

_DATED_FOLDER = re.compile(r"""href=["'](?:[^"']*/)?(\d{8}|\d{4}-\d\d-\d\d)/?["']""")
_CHECKSUM_LINE = re.compile(r"^([0-9a-fA-F]{64}) [ *]?(?:\./)?(.+\.bz2)\s*$", re.MULTILINE)
_PLAIN_NAME = re.compile(r"\w[\w.-]*", re.ASCII)


class RemoteFile(NamedTuple):
    name: str
    url: str
    algorithm: str
    checksum: str


def newest_dump(client: Client, base_url: str, wiki: str) -> list[RemoteFile]:
    """The files of the newest dump that is complete. Of two of one date the classic wins: it has no talk pages."""
    layouts: dict[str, Callable[[Client, str], list[RemoteFile]]] = {
        f"{base_url}/{wiki}/": _classic_files,
        f"{base_url}/other/mediawiki_content_current/{wiki}/": _export_files,
    }
    runs = [
        (date.replace("-", ""), f"{url}{date}/", files_in)
        for url, files_in in layouts.items()
        for date in _dates_in(client, url)
    ]
    for _, folder, files_in in sorted(runs, key=lambda run: run[0], reverse=True):
        if files := files_in(client, folder):
            if odd := [file.name for file in files if not _PLAIN_NAME.fullmatch(file.name)]:
                raise NaamkoshError(f"{folder} lists {odd[0]!r}, which is no plain file name. Try another --base-url.")
            return files
    found = "no complete dump" if runs else "no dump"
    raise NaamkoshError(
        f"There is {found} of {wiki} at {' or '.join(layouts)}. Check the language's code and --base-url."
    )


def _dates_in(client: Client, url: str) -> set[str]:
    reply = _fetch(client, url)
    return set(_DATED_FOLDER.findall(reply.text)) if reply else set()


def _classic_files(client: Client, folder: str) -> list[RemoteFile]:
    reply = _fetch(client, f"{folder}dumpstatus.json")
    try:
        jobs = reply.json()["jobs"] if reply else {}
        finished = [jobs[job]["files"] for job in CLASSIC_JOBS if jobs.get(job, {}).get("status") == "done"]
        done = finished[0] if finished else {}
        return [
            RemoteFile(name, folder + name, "sha1", done[name]["sha1"].lower())
            for name in sorted(done)
            if ".xml" in name
        ]
    except (ValueError, LookupError, TypeError, AttributeError):
        raise NaamkoshError(
            f"{folder}dumpstatus.json is not in the form that is known. Fetch the dump with a browser."
        ) from None


def _export_files(client: Client, folder: str) -> list[RemoteFile]:
    folder += "xml/bzip2/"
    reply = _fetch(client, f"{folder}SHA256SUMS")
    lines = _CHECKSUM_LINE.findall(reply.text) if reply else []
    if reply and not lines:
        raise NaamkoshError(f"{folder}SHA256SUMS lists no bz2 file with a checksum. Fetch the dump with a browser.")
    return sorted(RemoteFile(name, folder + name, "sha256", checksum.lower()) for checksum, name in lines)


def _fetch(client: Client, url: str) -> requests.Response | None:
    reply = client.request(url)
    if not reply.ok and reply.status_code not in (requests.codes.not_found, requests.codes.gone):
        raise refusal(reply)
    return reply if reply.ok else None
