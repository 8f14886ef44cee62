"""Finding the complete dumps in either of Wikimedia's two layouts."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product
from typing import Any, NamedTuple

import requests

from ...runtime.errors import NaamkoshError
from ..dumps.dump import COMPANIONS
from .client import MISSING, Client, refusal

CLASSIC_JOBS = "articlesdump", "articlesmultistreamdump"
RUNS_FOR_COMPANIONS = 2
"""The newest classic run may be unfinished, so the one before it is looked at too."""
CHECKSUMS = "sha256", "sha1", "md5"
"""The best first."""

_DATED_FOLDER = re.compile(r"""href=["'](?:[^"']*/)?(\d{8}|\d{4}-\d\d-\d\d)/?["']""")
_CHECKSUM_LINE = re.compile(r"^([0-9a-fA-F]{64}) [ *]?(?:\./)?(.+\.bz2)\s*$", re.MULTILINE)
_PLAIN_NAME = re.compile(r"\w[\w.-]*", re.ASCII)


class RemoteFile(NamedTuple):
    name: str
    url: str
    algorithm: str = ""
    """That of the checksum, as `hashlib` names it. It is empty if the server gives no checksum."""
    checksum: str = ""
    size: int | None = None


class RemoteDump(NamedTuple):
    files: list[RemoteFile]
    companions: list[RemoteFile]
    """The site information, the page properties and the interlanguage links, where the server has them."""


def complete_dumps(client: Client, base_url: str, wiki: str) -> Iterator[RemoteDump]:
    """Each complete dump, the newest first. Of two of one date the classic comes first: it has no talk pages."""
    layouts: dict[str, Callable[[Client, str], list[RemoteDump]]] = {
        f"{base_url}/{wiki}/": _classic_dumps,
        f"{base_url}/other/mediawiki_content_current/{wiki}/": _export_dumps,
    }
    runs = [
        (date.replace("-", ""), f"{url}{date}/", dumps_in)
        for url, dumps_in in layouts.items()
        for date in _dates_in(client, url)
    ]
    runs.sort(key=lambda run: run[0], reverse=True)
    has_any = False
    for _, folder, dumps_in in runs:
        for dump in dumps_in(client, folder):
            dump.companions.extend(
                _missing_companions(client, dump, [run[1] for run in runs if run[2] is _classic_dumps])
            )
            if odd := [file.name for file in dump.files + dump.companions if not _PLAIN_NAME.fullmatch(file.name)]:
                raise NaamkoshError(f"{folder} lists {odd[0]!r}, which is no plain file name. Try another --base-url.")
            has_any = True
            yield dump
    if not has_any:
        found = "no complete dump" if runs else "no dump"
        raise NaamkoshError(
            f"There is {found} of {wiki} at {' or '.join(layouts)}. Check the language's code and --base-url."
        )


def _missing_companions(client: Client, dump: RemoteDump, classic_folders: list[str]) -> Iterator[RemoteFile]:
    """The new layout has no tables, and a run in progress lacks some. A page keeps its id, so another run's will do."""
    missing = {ending for ending in COMPANIONS if not any(file.name.endswith(ending) for file in dump.companions)}
    for folder in classic_folders[:RUNS_FOR_COMPANIONS] if missing else ():
        with suppress(NaamkoshError):
            listed = [file for other in _classic_dumps(client, folder)[:1] for file in other.companions]
            for ending, file in product(sorted(missing), listed):
                if file.name.endswith(ending):
                    missing.discard(ending)
                    yield file


def _dates_in(client: Client, url: str) -> set[str]:
    reply = _fetch(client, url)
    return set(_DATED_FOLDER.findall(reply.text)) if reply else set()


def _classic_dumps(client: Client, folder: str) -> list[RemoteDump]:
    def listed(job: str, is_wanted: Callable[[str], bool]) -> list[RemoteFile]:
        files = jobs[job].get("files", {}) if jobs.get(job, {}).get("status") == "done" else {}
        names = filter(is_wanted, sorted(files))
        return [_listed_file(name, folder, files[name]) for name in names]

    reply = _fetch(client, f"{folder}dumpstatus.json")
    try:
        jobs = reply.json()["jobs"] if reply else {}
        companions = [file for job in jobs for file in listed(job, lambda name: name.endswith(COMPANIONS))]
        articles = (listed(job, lambda name: ".xml" in name) for job in CLASSIC_JOBS)
        return [RemoteDump(files, companions.copy()) for files in articles if files]
    except (ValueError, LookupError, TypeError, AttributeError):
        raise NaamkoshError(
            f"{folder}dumpstatus.json is not in the form that is known. Fetch the dump with a browser."
        ) from None


def _listed_file(name: str, folder: str, facts: dict[str, Any]) -> RemoteFile:
    """A dump's status gets its checksums some time after its files are done, and a mirror may leave them out."""
    algorithm = next((algorithm for algorithm in CHECKSUMS if facts.get(algorithm)), "")
    size = int(facts["size"]) if facts.get("size") else None
    return RemoteFile(name, folder + name, algorithm, facts[algorithm].lower() if algorithm else "", size)


def _export_dumps(client: Client, folder: str) -> list[RemoteDump]:
    folder += "xml/bzip2/"
    reply = _fetch(client, f"{folder}SHA256SUMS")
    lines = _CHECKSUM_LINE.findall(reply.text) if reply else []
    if reply and not lines:
        raise NaamkoshError(f"{folder}SHA256SUMS lists no bz2 file with a checksum. Fetch the dump with a browser.")
    files = sorted(RemoteFile(name, folder + name, "sha256", checksum.lower()) for checksum, name in lines)
    return [RemoteDump(files, [])] if files else []


def _fetch(client: Client, url: str) -> requests.Response | None:
    reply = client.request(url)
    if not reply.ok and reply.status_code not in MISSING:
        raise refusal(reply)
    return reply if reply.ok else None
