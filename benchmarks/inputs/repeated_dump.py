"""A large dump to time `build-gazetteer` on."""

import bz2
import re
from pathlib import Path

from ..harness import DATA

SOURCE = DATA / "wiki" / "real" / "bnwiki-head.xml.bz2"


def repeated_dump(folder: Path, times: int) -> Path:
    """`bnwiki-head` that many times over, as one bz2 stream. Each copy after the first has its own titles."""
    xml = bz2.decompress(SOURCE.read_bytes())
    start, end = xml.index(b"<page>"), xml.rindex(b"</page>") + len(b"</page>")
    path = folder / f"bnwiki-{times}-times.xml.bz2"
    with bz2.open(path, "wb") as dump:
        dump.write(xml[:end])
        for copy in range(1, times):
            dump.write(re.sub(rb"</title>", b" %b</title>" % _letters(copy), xml[start:end]))
        dump.write(xml[end:])
    return path


def _letters(number: int) -> bytes:
    """Titles that differ only in digits would be taken for dates, and give no names."""
    return bytes(ord("a") + int(digit) for digit in str(number))
