"""The baseline of matching: the name with the least edit distance, once both are romanised.

`python -m benchmarks.reference.nearest_spelling NAMES QUERIES OUTPUT` reads the first column of two TSV files.
"""

import re
import sys
from collections.abc import Sequence
from pathlib import Path

from anyascii import anyascii
from rapidfuzz import fuzz, process

_UNWRITTEN = re.compile(r"[^b-z0-9 ]")
"""Punctuation, and the vowel that Brahmic scripts leave out."""
_REPEATED = re.compile(r"(.)\1+")


def nearest(queries: Sequence[str], names: list[str]) -> list[str]:
    keys = list(map(_romanised, names))
    return [names[process.extractOne(_romanised(query), keys, scorer=fuzz.ratio)[2]] for query in queries]


def _romanised(name: str) -> str:
    return _REPEATED.sub(r"\1", _UNWRITTEN.sub("", anyascii(name).lower()))


def _first_column(path: str) -> list[str]:
    lines = Path(path).read_text("utf-8").splitlines()
    return [line.partition("\t")[0] for line in lines if not line.endswith("\tOTHER")]


if __name__ == "__main__":
    Path(sys.argv[3]).write_text("\n".join(nearest(_first_column(sys.argv[2]), _first_column(sys.argv[1]))), "utf-8")
