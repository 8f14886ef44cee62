"""Telling the user what the typing started from, and where it needs seeds."""

from collections.abc import Sequence

from ...runtime.progress import note, warn
from .learned import StartingPoint

SIGNS_SHOWN = 3
ENOUGH_EXAMPLES = 5
"""With fewer first examples than this, most names of a type are missed."""
SMALL_WIKI = 100
"""Articles. A smaller wiki may well have no more names of a type than that."""


def report_start(starting_points: Sequence[StartingPoint], articles: int) -> None:
    """One line for each type that has first examples, and a request for seeds for the types that have too few."""
    for start in starting_points:
        parts = [_counted(start.seeds, "seed")] if start.seeds else []
        if start.by_signs:
            signs, examples = ", ".join(start.signs[:SIGNS_SHOWN]), "; ".join(start.examples)
            parts.append(f"{_counted(start.by_signs, 'article')} typed by signs ({signs}), such as {examples}")
        if parts:
            note(f"{start.type} starts from {' and '.join(parts)}.")
    few = [start.type for start in starting_points if not start.seeds and start.by_signs < ENOUGH_EXAMPLES]
    if few and articles >= SMALL_WIKI:
        warn(
            f"This wiki has too few signs of {' and '.join(few)}. Write a dozen such titles as 'title<TAB>type' lines,"
            " and run 'build-gazetteer --seeds FILE'. The dump is not needed again."
        )


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
