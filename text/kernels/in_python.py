"""The pass in Python. `compiled.c` gives the same result."""

from array import array
from collections import defaultdict
from itertools import count


def number_lines(text: str, /) -> tuple[list[str], bytes]:
    """The distinct pieces between line feeds, in order, and each piece's place among them as a 32-bit integer."""
    numbers: dict[str, int] = defaultdict(count().__next__)
    places = array("i", map(numbers.__getitem__, text.split("\n")))
    return list(numbers), places.tobytes()
