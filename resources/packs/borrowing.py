"""What a pack takes from a relative's: everything in the same script, and only names in another."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ...text.keys import name_key
from .files import NAME_LISTS
from .transliteration import is_brahmic, spellings

if TYPE_CHECKING:
    from .pack import Pack

SHORTEST_NAME = 4
"""Characters. A shorter name is too often an ordinary word of the other language."""


def can_borrow(script: str, lender_script: str) -> bool:
    """Whether a language in this script can use anything of a pack in the other."""
    return script == lender_script or (is_brahmic(script) and is_brahmic(lender_script))


def with_loan(pack: "Pack", lender: "Pack", *, names_only: bool = False) -> "Pack":
    """The pack with the lender's seeds, endings and lists in place of those that it lacks.

    Grammar words and endings never cross scripts: a language in another script spells them otherwise, if it has them.
    """
    if not can_borrow(pack.script, lender.script):
        return pack
    if names_only or pack.script != lender.script:
        names = _names_of(lender, pack.script)
        filled = replace(pack, seeds=pack.seeds or names.seeds, clues={**names.clues, **pack.clues})
        loan = f"the names of the {lender.name} pack"
        loan += "" if pack.script == lender.script else f", written in {pack.script} script"
    else:
        filled = replace(
            pack,
            seeds=pack.seeds or lender.seeds,
            category_words=pack.category_words or lender.category_words,
            abbreviations=pack.abbreviations or lender.abbreviations,
            endings=pack.endings if pack.endings.rules else lender.endings,
            clues={**lender.clues, **pack.clues},
        )
        loan = f"the {lender.name} pack"
    if filled == pack:
        return pack
    return replace(filled, clues=dict(sorted(filled.clues.items())), loans=(*pack.loans, loan))


def _names_of(lender: "Pack", script: str) -> "Pack":
    def written(name: str) -> list[str]:
        found = [name] if script == lender.script else spellings(name, lender.script, script)
        return [spelling for spelling in found if len(spelling) >= SHORTEST_NAME]

    seeds = {spelling: kind for name, kind in lender.seeds for spelling in written(name)}
    clues = {
        title: frozenset(name_key(spelling) for name in names for spelling in written(name))
        for title, names in lender.clues.items()
        if title in NAME_LISTS
    }
    return replace(lender, seeds=tuple(seeds.items()), clues=clues)
