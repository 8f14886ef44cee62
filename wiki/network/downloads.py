"""Downloads that resume, and that get their names only once their checksums hold."""

import hashlib
from contextlib import suppress
from pathlib import Path

import requests

from ...resources.packs.language import code_of
from ...runtime.errors import NaamkoshError, StrPath, file_error
from ...runtime.progress import note, progress
from ...runtime.reading import open_binary
from ..site import wiki_name
from .client import BROKEN_CONNECTION, MISSING, Client, back_off, connect, refusal
from .listings import RemoteFile, complete_dumps

DUMPS_URL = "https://dumps.wikimedia.org"
CHUNK_BYTES = 1 << 16


def download(code: str, folder: StrPath = ".", *, contact: str, base_url: str = DUMPS_URL) -> list[Path]:
    """Fetch the newest complete dump of a language's Wikipedia into a folder.

    Where the server lists a file that it does not have, the next dump is taken, in either layout. The wiki's site
    information, page properties and interlanguage links are put beside the dump, where the jobs find them.

    Args:
        code: the language's code, such as `te`.
        folder: where the files go. A download that broke off there goes on where it stopped.
        contact: your email address, web page or `User:Name`, which Wikimedia asks of every program.
        base_url: a mirror to use in place of Wikimedia's server.

    Returns:
        The dump's XML files.

    Raises:
        NaamkoshError: if the contact is refused, there is no whole dump, or a file fails its check.

    Example:
        >>> download("te", contact="User:Ramu")  # doctest: +SKIP
        [PosixPath('tewiki-20260101-pages-articles.xml.bz2')]
    """
    wiki, first_missing = wiki_name(code_of(code)), None
    with connect(base_url, contact) as client:
        for files, companions in complete_dumps(client, base_url.rstrip("/"), wiki):
            Path(folder).mkdir(parents=True, exist_ok=True)
            try:
                _fetch_all(client, files, Path(folder))
            except _MissingError as missing:
                note(f"{missing} is listed, but is not there. Looking for another dump.")
                first_missing = first_missing or missing
                continue
            for companion in companions:
                with suppress(_MissingError):
                    _fetch_all(client, [companion], Path(folder))
            return [Path(folder, file.name) for file in files]
    raise NaamkoshError(
        f"{first_missing}: the server lists this file but does not have it, nor any other whole dump of {wiki}. "
        "Try later, or another --base-url."
    )


class _MissingError(Exception):
    """The server does not have the file at this URL."""


def _fetch_all(client: Client, files: list[RemoteFile], folder: Path) -> None:
    """If a file is missing, the parts before it become drafts again, so that no pattern takes them for a whole dump."""
    new = [folder / file.name for file in files if not (folder / file.name).exists()]
    try:
        for file in files:
            _fetch(client, file, folder / file.name)
    except _MissingError:
        for target in new:
            if target.exists():
                target.replace(_draft_of(target))
            elif _draft_of(target).exists() and not _draft_of(target).stat().st_size:
                _draft_of(target).unlink()
        raise


def _draft_of(target: Path) -> Path:
    return target.with_name(f".{target.name}.part")


def _fetch(client: Client, file: RemoteFile, target: Path) -> None:
    if file.algorithm not in ("sha1", "sha256"):
        check = (
            f"its {file.algorithm.upper()} sum" if file.algorithm else "its size" if file.size else "decompressing it"
        )
        note(f"The server gives no SHA sum for {file.name}, so it is checked by {check}.")
    if target.exists():
        if not _holds(target, file):
            raise file_error(
                target, "this file is here already, with other content. Move it, or choose another folder."
            )
        note(f"{target} is here already.")
        return
    draft = _draft_of(target)
    draft.touch()
    # What an earlier run left may be what spoils the checksum, so it earns one more try from the start.
    for _ in range(2 if draft.stat().st_size else 1):
        _complete(client, file, draft)
        if _holds(draft, file):
            draft.replace(target)
            return
        draft.write_bytes(b"")
    draft.unlink()
    fault = "does not match its checksum" if file.algorithm else "is not whole"
    raise file_error(target, f"the download {fault}, and was dropped. Try again, or another --base-url.")


def _complete(client: Client, file: RemoteFile, draft: Path) -> None:
    """Only breaks that bring the file no further count towards giving up."""
    failures, furthest = 0, draft.stat().st_size
    while True:
        try:
            return _append_rest(client, file, draft)
        except BROKEN_CONNECTION:
            size = draft.stat().st_size
            failures, furthest = 1 if size > furthest else failures + 1, max(size, furthest)
            back_off(file.url, "the connection broke", failures)


def _append_rest(client: Client, file: RemoteFile, draft: Path) -> None:
    size = draft.stat().st_size
    headers = {"Accept-Encoding": "identity"} | ({"Range": f"bytes={size}-"} if size else {})
    with client.request(file.url, headers=headers, stream=True) as reply:
        if reply.status_code == requests.codes.range_not_satisfiable:
            return
        if reply.status_code in MISSING:
            raise _MissingError(file.url)
        if not reply.ok:
            raise refusal(reply)
        length = reply.headers.get("Content-Length", "")
        with (
            draft.open("ab" if reply.status_code == requests.codes.partial_content else "wb") as out,
            progress(f"Downloading {file.name}", int(length) if length.isdecimal() else None, "bytes") as advance,
        ):
            for chunk in reply.iter_content(CHUNK_BYTES):
                advance(out.write(chunk))


def _holds(path: Path, file: RemoteFile) -> bool:
    """Whether a file passes the best check that is to be had. Compressed data has checksums of its own."""
    if file.algorithm:
        with path.open("rb") as content:
            return hashlib.file_digest(content, file.algorithm).hexdigest() == file.checksum
    if file.size:
        return path.stat().st_size == file.size
    with suppress(NaamkoshError), open_binary(path) as unpacked:
        return sum(map(len, iter(lambda: unpacked.read(CHUNK_BYTES), b""))) > path.stat().st_size
    return False
