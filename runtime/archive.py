"""Arrays and plain values in one zip archive, which can be read without running any code."""

import json
import math
import tokenize
import zipfile
import zlib
from collections.abc import Mapping
from typing import IO, Any

import numpy as np

MAX_UNPACKED_SIZE = 4 << 30
"""Bytes. A small archive that unpacks to more must not fill the memory."""

_HEADER_FAULTS = SyntaxError, TypeError, tokenize.TokenError
"""NumPy parses an array's header as a Python literal."""
_FAULTS = zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError, *_HEADER_FAULTS


class ArchiveError(Exception):
    """Why an archive cannot be read, for the caller to put into a message that names the file."""


def write_archive(file: IO[bytes], contents: Mapping[str, Any]) -> None:
    """Write each array as `<name>.npy` and each other value as `<name>.json`. Equal contents give equal bytes."""
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, value in contents.items():
            is_array = isinstance(value, np.ndarray)
            # Learned weights hardly shrink, and would only be slow to pack and unpack.
            is_weights = is_array and (value.dtype.kind == "f" or value.dtype == np.int8)
            archive.compression = zipfile.ZIP_STORED if is_weights else zipfile.ZIP_DEFLATED
            with archive.open(f"{name}.{'npy' if is_array else 'json'}", "w", force_zip64=True) as member:
                if is_array:
                    np.lib.format.write_array(member, value, allow_pickle=False)
                else:
                    member.write(json.dumps(value, ensure_ascii=False).encode())


def read_archive(file: IO[bytes], limit: int = MAX_UNPACKED_SIZE) -> dict[str, Any]:
    """What `write_archive` wrote, if it unpacks to at most `limit` bytes."""
    try:
        with zipfile.ZipFile(file) as archive:
            if (size := sum(member.file_size for member in archive.infolist())) > limit:
                raise ArchiveError(f"it would unpack to {size >> 20:,} MB, and the limit is {limit >> 20:,} MB")
            return {member.filename.rpartition(".")[0]: _read_member(archive, member) for member in archive.infolist()}
    except _FAULTS as error:
        raise ArchiveError(str(error)) from None


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Any:
    with archive.open(member) as stream:
        if member.filename.endswith(".json"):
            return json.load(stream)
        np.lib.format.read_magic(stream)
        shape, _, dtype = np.lib.format.read_array_header_1_0(stream)
        if math.prod(shape) * dtype.itemsize != member.file_size - stream.tell():
            raise ArchiveError(f"'{member.filename}' is not as long as its header says")
        stream.seek(0)
        return np.lib.format.read_array(stream, allow_pickle=False)
