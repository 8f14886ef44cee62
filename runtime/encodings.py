"""A text file's encoding, known from its first bytes. What is not Unicode is named and refused, never guessed at."""

import codecs
import re
from collections import Counter

from .errors import NaamkoshError, StrPath, file_error
from .legacy import legacy_form

SAMPLE_SIZE = 1 << 16
"""Bytes by which a file's encoding is known, and that are read at a time."""
SQLITE_MARK = b"SQLite format 3\0"

_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_FILES = {
    b"PK\x03\x04": "a zip archive or an office document. Unpack it, or save it as plain text in UTF-8.",
    b"\xd0\xcf\x11\xe0": "an old Word or Excel file. Save it as plain text in UTF-8.",
    b"%PDF-": "a PDF file. Take its text out first, with pdftotext for example.",
    b"{\\rtf": "an RTF file. Save it as plain text in UTF-8.",
    SQLITE_MARK: "an SQLite database. If it is a store, give it with --db.",
    b"7z\xbc\xaf": "a 7z archive. Unpack it, or compress it with bzip2, gzip, xz or zstd.",
    b"Rar!\x1a": "a RAR archive. Unpack it, and give the folder.",
    b"\x04\x22\x4d\x18": "compressed with LZ4. Unpack it, or compress it with bzip2, gzip, xz or zstd.",
    b"x\x9c": "zlib data, as spaCy's DocBin (.spacy) is. Write each Doc's to_json() on a line of a JSON Lines file.",
    b"ARROW1\0": "an Arrow file. Save it as Parquet or JSON Lines.",
    b"\xff\xff\xff\xff": "an Arrow stream, as Hugging Face's save_to_disk writes. Save it with to_parquet.",
    b"\x80\x04\x95": "a Python pickle, which could run code. Save its data as JSON.",
    b"\x80\x05\x95": "a Python pickle, which could run code. Save its data as JSON.",
}
_TAR_MARK = slice(257, 262)
_CONTROL = re.compile("[\0-\x08\x0e-\x19]")
_RARE_IN_UTF8 = re.compile(rb"[\0-\x08\x0b\x0c\x0e-\x1f]")
_ISCII_SYLLABLE = re.compile(rb"[\xb3-\xd8][\xda-\xe9]")


def detect_encoding(sample: bytes, path: StrPath) -> str:
    """The codec for a file that starts with `sample`."""
    for mark, kind in _OTHER_FILES.items():
        if sample.startswith(mark):
            raise file_error(path, f"this is not a text file but {kind}")
    if sample[_TAR_MARK] == b"ustar" and b"\0" in sample:
        raise file_error(path, "this is not a text file but a tar archive. Unpack it, and give the folder.")
    marked = next((codec for mark, codec in _MARKS.items() if sample.startswith(mark)), None)
    codec = marked or _unmarked_utf16(sample) or "utf-8"
    text = codecs.getincrementaldecoder(codec)("replace").decode(sample)
    if 20 * len(_CONTROL.findall(text)) > len(text):
        raise file_error(path, "this is not a text file. Give plain text in UTF-8 or UTF-16.")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise file_error(path, "it has a NUL character, so this is not a text file. Take that out.", line=line)
    if codec == "utf-8" and 20 * text.count("\ufffd") > len(text) and not _is_utf8(sample):
        if 8 * len(_ISCII_SYLLABLE.findall(sample)) > len(sample):
            raise file_error(path, "the text seems to be in ISCII, a legacy encoding. Convert it to UTF-8 with uconv.")
        text = sample.decode("cp1252", "replace")
    if problem := legacy_form(text):
        raise file_error(path, problem)
    return codec


def undecodable(path: StrPath, error: UnicodeDecodeError) -> NaamkoshError:
    """The error for bytes that the file's codec refuses, with the words before them to find the place by."""
    if error.end == len(error.object) and error.reason in ("unexpected end of data", "truncated data"):
        return file_error(path, "the file is cut off in the middle of a character. Copy or download it again.")
    before = error.object[: error.start].decode(error.encoding, "ignore").split()[-4:]
    place = f" after '{' '.join(before)[-60:]}'" if before else ""
    problem = f"the byte 0x{error.object[error.start]:02X}{place} is not valid {error.encoding.upper()}"
    return file_error(path, f"{problem}. The file is in a legacy encoding, or is damaged. Save it as UTF-8.")


def _is_utf8(sample: bytes) -> bool:
    try:
        codecs.getincrementaldecoder("utf-8")().decode(sample)
    except UnicodeDecodeError:
        return False
    return True


def _unmarked_utf16(sample: bytes) -> str | None:
    """In UTF-16, every other byte names a block of Unicode: ASCII's, punctuation's, or that of the text's script."""
    if len(sample) < 4 or (not _RARE_IN_UTF8.search(sample) and _is_utf8(sample)):
        return None
    for codec, blocks in ("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2]):
        counts = Counter(blocks)
        script = max((count for block, count in counts.items() if 0 < block < 0x20), default=0)
        if counts[0] + counts[0x20] + script > 0.8 * len(blocks):
            return codec
    return None
