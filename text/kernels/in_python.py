"""The pass in Python. `compiled.c` gives the same result."""

from ..corpus import Corpus


def number_lines(text: str, /) -> tuple[list[str], bytes]:
    """The distinct pieces between line feeds, in order, and each piece's place among them as a 32-bit integer."""
    lines = Corpus.of([text.split("\n")])
    return list(lines.words), lines.ids.tobytes()
