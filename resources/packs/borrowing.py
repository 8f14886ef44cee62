"""The names that a language can borrow from a relative's pack, written in its own script."""

from collections.abc import Iterable, Mapping

from ...text.keys import name_key
from .files import NAME_LISTS
from .transliteration import is_brahmic, spellings

SHORTEST_NAME = 4
"""Characters. A shorter name is too often an ordinary word of the other language."""


def can_borrow(script: str, lender_script: str) -> bool:
    """Whether a language in this script can use anything of a pack in the other."""
    return script == lender_script or (is_brahmic(script) and is_brahmic(lender_script))


def borrowed_seeds(seeds: Iterable[tuple[str, str]], lender_script: str, script: str) -> tuple[tuple[str, str], ...]:
    """A lender's seeds with their types, as `script` writes them."""
    return tuple({form: kind for name, kind in seeds for form in _written(name, lender_script, script)}.items())


def borrowed_lists(clues: Mapping[str, frozenset[str]], lender_script: str, script: str) -> dict[str, frozenset[str]]:
    """Those of a lender's clue lists that hold names, as `script` writes them."""
    return {
        title: frozenset(name_key(form) for name in names for form in _written(name, lender_script, script))
        for title, names in clues.items()
        if title in NAME_LISTS
    }


def _written(name: str, lender_script: str, script: str) -> list[str]:
    forms = [name] if script == lender_script else spellings(name, lender_script, script)
    return [form for form in forms if len(form) >= SHORTEST_NAME]
