"""Telling the user what the typing started from, and where it needs seeds."""

from collections import Counter
from collections.abc import Sequence

from ....runtime.progress import note, warn
from ....text.types import BUILT_IN, TypeHierarchy
from ..learning.typist import StartingPoint, Typing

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
    few = [
        start.type
        for start in starting_points
        if start.type in BUILT_IN and not start.seeds and start.by_signs < ENOUGH_EXAMPLES
    ]
    if few and articles >= SMALL_WIKI:
        warn(
            f"This wiki has too few signs of {' and '.join(few)}. Write a dozen such titles as 'title<TAB>type' lines,"
            " and run 'build-gazetteer --seeds FILE'. The dump is not needed again."
        )


def report_own_types(typing: Typing, hierarchy: TypeHierarchy) -> None:
    """One line for each of a user's types: what it was taken to be, what was found, and what would help."""
    counts = Counter(page.type for page in typing.names)
    for start in typing.starting_points:
        if (kind := start.type) in BUILT_IN:
            continue
        parent, found = hierarchy[kind].parent, counts[kind]
        taken = f"is taken to refine {parent}, which its examples have" if kind in typing.parents else ""
        told = f"{kind} {taken or (f'refines {parent}' if parent else 'refines no other type')}"
        needs_more = start.seeds + start.by_signs < ENOUGH_EXAMPLES or found <= start.seeds
        advice = f" More seeds would help, or 'naamkosh types add {kind} --category NAME'." if needs_more else ""
        note(f"{told}: {_counted(found, 'article')}.{advice}")


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
