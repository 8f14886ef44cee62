"""The types that the page offers. Each keeps its place, and so its digit key, from one sitting to the next."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from flask import request

from ...db.store import Store
from ...resources.curation.view import StoreView
from ...resources.exchange.name_lists import fault_of
from ...runtime.errors import NaamkoshError
from ...text.types import NAME_TYPES, NOT_A_NAME, TypeHierarchy, canonical_type, seed_type, seeded_type
from ..legend import describe_type
from ..rendering import colour_class

ORDER = "order of types"
"""The name of the store's setting, which has a type on each line."""


class TypeViews:
    def __init__(self, store: Store) -> None:
        self._store = store

    def in_order(self, used: Iterable[str]) -> list[dict[str, str]]:
        """The types that are `used`, seeded or added. One that the page has not shown before comes last."""
        added = [kind.name for kind in self._store.types.all()] + [seed.type for seed in StoreView(self._store).seeds]
        known = dict.fromkeys(kind for kind in map(seed_type, {*used, *added}) if kind not in ("", NOT_A_NAME))
        earlier = [kind for kind in self._store.settings[ORDER].splitlines() if kind in known]
        types = list(dict.fromkeys([*NAME_TYPES, *earlier, *sorted(known)]))
        if types[len(NAME_TYPES) :] != earlier:
            with suppress(NaamkoshError):  # A read-only store can still be looked at.
                self._store.settings[ORDER] = "\n".join(types[len(NAME_TYPES) :])
        return list(map(_as_json, types))

    def spell(self) -> dict[str, Any]:
        """The store's spelling of a type, and its colour."""
        return _as_json(usable_type(request.args["name"]))

    def add(self) -> dict[str, Any]:
        """Keep a type, whether or not any name has it yet."""
        store, kind = self._store, usable_type(request.form["name"])
        if fault_of("a name", kind):
            raise NaamkoshError(f"'{kind}' cannot name a type. Give a word in Latin letters, such as DISEASE.")
        # `add_type` would first count every name by its type, which takes seconds in a large store.
        with store.writing():
            if kind not in TypeHierarchy(store.types.all()):
                store.types.put(seeded_type(kind))
            if kind not in (order := [*NAME_TYPES, *store.settings[ORDER].splitlines()]):
                store.settings[ORDER] = "\n".join([*order[len(NAME_TYPES) :], kind])
        return _as_json(kind)


def usable_type(name: str) -> str:
    """The store's spelling of a type. One that marks words as no name is refused."""
    if not (kind := canonical_type(name)):
        raise NaamkoshError("A type needs a name, such as DATE.")
    if seed_type(kind) == NOT_A_NAME:
        raise NaamkoshError(
            f"{kind} marks words that are no name, so no name can have it. Choose another, such as MISC."
        )
    return kind


def _as_json(kind: str) -> dict[str, str]:
    return {"type": kind, "colour": colour_class(kind), "meaning": describe_type(kind)}
