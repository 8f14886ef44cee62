"""Files that appear whole or not at all."""

import bz2
import gzip
import io
import lzma
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any, BinaryIO, TextIO

from .encodings import SQLITE_MARK
from .errors import StrPath, file_error
from .inputs import note_output, note_written

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

COMPRESSED_EXTENSIONS = ".gz", ".bz2", ".xz", ".zst"
_SQLITE_COMPANIONS = "-wal", "-shm", "-journal"
"""These files beside a database hold its latest changes."""
_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def check_writable(path: StrPath, *, is_store: bool = False) -> None:
    """Refuse, before a long job starts, a result file that could not be written, or that would replace an input."""
    target = Path(path)
    if target.is_dir():
        raise file_error(path, "this is a folder. Give a file's name.")
    if not is_store:
        if _is_sqlite(target):
            raise file_error(path, "this is a store or another database, and would be lost. Choose another name.")
        note_output(path)
        # A rename asks only the folder's permission, and root may write anything, so the file's mode is looked at.
        if target.is_file() and not (target.stat().st_mode & _WRITABLE and os.access(target, os.W_OK)):
            raise file_error(path, "this file is read-only. Change its permissions, or choose another name.")
    if not target.parent.is_dir():
        raise file_error(path, f"there is no folder '{target.parent}'. Create it, or choose another place.")
    if not _is_device(target) and not os.access(target.parent, os.W_OK):
        raise file_error(path, "no permission to write in its folder. Choose another place.")


@contextmanager
def atomic_write(path: StrPath) -> Iterator[BinaryIO]:
    """A file that takes the name `path` once the block has ended well. Until then an older file stays as it is.

    The new file has the older one's permissions, from its first byte on.
    """
    check_writable(path)
    if _is_device(Path(path)):
        with Path(path).open("wb") as device:
            yield device
        return
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".naamkosh-{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as file:
            _copy_permissions(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        check_writable(path)  # The block may have read the older file.
        draft.replace(target)
        note_written(target)
    except OSError as error:
        problem = f"could not be written ({error.strerror or error}). Free some space, or choose another place."
        raise file_error(path, problem) from None
    finally:
        draft.unlink(missing_ok=True)


def _copy_permissions(older: Path, draft: Path) -> None:
    """As far as the user may: only root gives a file away, and some file systems keep no permissions."""
    if not older.exists():
        return
    found = older.stat()
    if sys.platform != "win32":
        for owner, group in (-1, found.st_gid), (found.st_uid, -1):
            with suppress(OSError):
                os.chown(draft, owner, group)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(found.st_mode))


@contextmanager
def atomic_write_text(path: StrPath) -> Iterator[TextIO]:
    """`atomic_write` for UTF-8 text, with line ends as written. It is compressed if its name says so."""
    with atomic_write(path) as file, _compressing(file, Path(path).suffix.lower()) as stream:
        text = io.TextIOWrapper(stream, "utf-8", "backslashreplace", newline="")
        yield text
        text.detach()


def _compressing(file: BinaryIO, extension: str) -> Any:
    if extension == ".gz":
        return gzip.GzipFile("", "wb", 6, file, mtime=0)
    openers: dict[str, Any] = {".bz2": bz2.open, ".xz": lzma.open, ".zst": zstd.open}
    return openers[extension](file, "wb") if extension in openers else nullcontext(file)


def _is_sqlite(path: Path) -> bool:
    if path.name.endswith(_SQLITE_COMPANIONS) and _is_sqlite(path.parent / path.name.rpartition("-")[0]):
        return True
    if not (path.is_file() and os.access(path, os.R_OK)):
        return False
    with path.open("rb") as file:
        return file.read(len(SQLITE_MARK)) == SQLITE_MARK


def _is_device(path: Path) -> bool:
    """A pipe or a terminal is written in place: renaming would put a plain file where it was."""
    return path.exists() and not path.is_file()
