"""The one way of opening a user's file: compression and encoding are known by content, and `-` is standard input."""

import bz2
import glob
import gzip
import hashlib
import io
import lzma
import os
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any, BinaryIO, TextIO

from .encodings import SAMPLE_SIZE, detect_encoding, undecodable
from .errors import CutOffError, NaamkoshError, StrPath, display_name, file_error
from .inputs import note_input

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

MAX_LINE_LENGTH = 1_000_000
"""Characters in a line of a list or of a labelled file in columns."""
ZSTD_WINDOW_BITS = 31
"""Large corpora are often packed with `zstd --long=31`, which the library refuses unless it is asked."""


def _open_zstd(stream: BinaryIO) -> Any:
    return zstd.open(stream, options={zstd.DecompressionParameter.window_log_max: ZSTD_WINDOW_BITS})


_DECOMPRESSORS: dict[bytes, Callable[[BinaryIO], Any]] = {
    b"BZh": bz2.open,
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    b"\x28\xb5\x2f\xfd": _open_zstd,
    b"\x50\x2a\x4d\x18": _open_zstd,  # pzstd's files open with a frame that is skipped.
}


def list_files(paths: Iterable[StrPath] | StrPath) -> list[Path]:
    """The given files, and every visible file under the given folders in order of name.

    `*` and `?` are expanded here, since Windows shells leave that to the program.
    """
    files: list[Path] = []
    given = map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths)
    for path in (match for pattern in given for match in _expanded(pattern)):
        if path.is_dir():
            inside = [file for file in sorted(path.rglob("*")) if file.is_file() and not _is_hidden(file, path)]
            if not inside:
                raise file_error(path, "this folder holds no files. Give a file, or a folder with files in it.")
            files += inside
        elif str(path) == "-" or path.exists():
            files.append(path)
        else:
            raise file_error(path, "no such file. Check the name and the folder.")
    for file in files:
        note_input(file)
    return list(dict.fromkeys(files))


def _expanded(pattern: Path) -> list[Path]:
    """The paths that fit a pattern. A file that has the pattern's very name is taken as it is."""
    if not {"*", "?"}.intersection(str(pattern)) or os.path.lexists(pattern):
        return [pattern]
    matches = glob.glob(str(pattern).replace("[", "[[]"), recursive=True)  # noqa: PTH207 (the pattern may be absolute)
    if not matches:
        raise file_error(pattern, "no such file: nothing fits this pattern. Check the name and the folder.")
    return sorted(map(Path, matches))


def file_digest(path: StrPath) -> str:
    """The SHA-256 of a file's bytes, or nothing for a pipe or a file that cannot be read. It is worked out once."""
    try:
        found = Path(path).stat()
        return (
            _digest(Path(path).resolve(), found.st_size, found.st_mtime_ns, found.st_ctime_ns)
            if Path(path).is_file()
            else ""
        )
    except OSError:
        return ""


@lru_cache(1 << 16)
def _digest(path: Path, *_state: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _is_hidden(file: Path, folder: Path) -> bool:
    return any(part.startswith(".") for part in file.relative_to(folder).parts)


@contextmanager
def open_binary(path: StrPath) -> Iterator[io.BufferedReader]:
    """The file's bytes, decompressed as they are read. Faults met while reading become clear errors."""
    note_input(path)
    with _explaining_faults(path), ExitStack() as stack:
        is_piped = os.fspath(path) == "-"
        stream: Any = sys.stdin.buffer if is_piped else stack.enter_context(Path(path).open("rb", SAMPLE_SIZE))
        start = stream.peek(8)
        for magic, decompress in _DECOMPRESSORS.items():
            if start.startswith(magic):
                stream = io.BufferedReader(stack.enter_context(decompress(stream)), SAMPLE_SIZE)
        yield stream


@contextmanager
def open_text(path: StrPath) -> Iterator[TextIO]:
    """The file's text, without a byte-order mark and with every kind of line end read as a newline."""
    with open_binary(path) as stream, _decoded(stream, path) as text:
        yield text


def read_lines(path: StrPath) -> Iterator[tuple[int, str]]:
    """Each line's number and its text without the line end. Files joined with `cat` have byte-order marks inside."""
    with open_text(path) as text:
        for number, line in enumerate(iter(lambda: text.readline(MAX_LINE_LENGTH + 1), ""), 1):
            if len(line) > MAX_LINE_LENGTH:
                raise line_too_long(path, number)
            yield number, line.rstrip("\n").lstrip("\ufeff")


def line_too_long(path: StrPath, number: int) -> NaamkoshError:
    problem = f"over {MAX_LINE_LENGTH:,} characters on one line. Check that this is the right file."
    return file_error(path, problem, line=number)


@contextmanager
def _decoded(stream: io.BufferedReader, path: StrPath) -> Iterator[TextIO]:
    text = io.TextIOWrapper(stream, detect_encoding(stream.peek(SAMPLE_SIZE), path))
    try:
        yield text
    except UnicodeDecodeError as error:
        raise undecodable(path, error) from None
    finally:
        text.detach()


@contextmanager
def _explaining_faults(path: StrPath) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise file_error(path, "no such file. Check the name and the folder.") from None
    except IsADirectoryError:
        raise file_error(path, "this is a folder. Give one file.") from None
    except PermissionError:
        raise file_error(path, "no permission to read it. Change its permissions, or use a copy.") from None
    except EOFError:
        raise CutOffError(f"{display_name(path)}: the file is cut off. Copy or download it again.") from None
    except (OSError, lzma.LZMAError, zlib.error, zstd.ZstdError) as error:
        if getattr(error, "errno", None) is not None:
            raise
        raise file_error(path, f"the compressed data is damaged ({error}). Copy or download it again.") from None
