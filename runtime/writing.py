"""Files that appear whole or not at all."""

import bz2
import gzip
import io
import lzma
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any, BinaryIO, TextIO

from .encodings import SQLITE_MARK
from .errors import StrPath, file_error

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

COMPRESSED_EXTENSIONS = ".gz", ".bz2", ".xz", ".zst"


def check_writable(path: StrPath, *, is_store: bool = False) -> None:
    """Refuse, before a long job starts, a result file that could not be written when it ends."""
    target = Path(path)
    if target.is_dir():
        raise file_error(path, "this is a folder. Give a file's name.")
    if not is_store and _is_sqlite(target):
        raise file_error(path, "this is a store or another database, and would be lost. Choose another name.")
    if not target.parent.is_dir():
        raise file_error(path, f"there is no folder '{target.parent}'. Create it, or choose another place.")
    if not _is_device(target) and not os.access(target.parent, os.W_OK):
        raise file_error(path, "no permission to write in its folder. Choose another place.")


@contextmanager
def atomic_write(path: StrPath) -> Iterator[BinaryIO]:
    """A file that takes the name `path` once the block has ended well. Until then an older file stays as it is."""
    check_writable(path)
    if _is_device(Path(path)):
        with Path(path).open("wb") as device:
            yield device
        return
    target = Path(path).resolve()
    draft = target.with_name(f".naamkosh-{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        problem = f"could not be written ({error.strerror or error}). Free some space, or choose another place."
        raise file_error(path, problem) from None
    finally:
        draft.unlink(missing_ok=True)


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
    if not (path.is_file() and os.access(path, os.R_OK)):
        return False
    with path.open("rb") as file:
        return file.read(len(SQLITE_MARK)) == SQLITE_MARK


def _is_device(path: Path) -> bool:
    """A pipe or a terminal is written in place: renaming would put a plain file where it was."""
    return path.exists() and not path.is_file()
