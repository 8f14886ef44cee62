"""A text file's encoding, known from its first bytes."""

import codecs

from .errors import StrPath, file_error

SAMPLE_SIZE = 1 << 16

_MARKS = {codecs.BOM_UTF8: "utf-8-sig", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}


def detect_encoding(sample: bytes, path: StrPath) -> str:
    """The codec for a file that starts with `sample`."""
    for mark, codec in _MARKS.items():
        if sample.startswith(mark):
            return codec
    if b"\0" in sample:
        raise file_error(path, "this is not a text file. Give plain text in UTF-8 or UTF-16.")
    return "utf-8"
