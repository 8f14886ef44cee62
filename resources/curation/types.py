"""A user's changes to the store's types."""

from collections.abc import Iterable

from ...db.retyping import retype
from ...db.store import Store
from ...runtime.errors import NaamkoshError
from ...runtime.progress import note
from ...text.types import BUILT_IN, MEMBERS, NOT_A_NAME, NameType, TypeHierarchy, canonical_type, seed_type
from ..exchange.name_lists import fault_of
from .view import StoreView


def add_type(
    store: Store, name: str, *, parent: str | None = None, members: str | None = None, categories: Iterable[str] = ()
) -> NameType:
    """Add a type, or say more of one that the store has. Jobs infer from the seeds whatever is left unsaid.

    Args:
        store: the store to change.
        name: the type's name, which is kept in capitals.
        parent: the type that it refines. `NONE` says that it refines none.
        members: `names` for proper names, or `terms` for common terms.
        categories: Wikipedia categories whose articles have the type, in place of any earlier ones.

    Returns:
        The type as the store now has it.

    Raises:
        NaamkoshError: if the name is reserved, the parent is unknown, or the type would refine itself.

    Example:
        >>> add_type(Store("types.db"), "river", parent="LOC").name
        'RIVER'
    """
    with store.writing():
        hierarchy, name = StoreView(store).hierarchy, _checked_name(name)
        if name in BUILT_IN and (parent is not None or members or not categories):
            raise NaamkoshError(f"{name} is built in, and takes only --category. Add a type with --parent {name}.")
        if members not in (None, *MEMBERS):
            raise NaamkoshError(f"A type's members are {' or '.join(MEMBERS)}, and not '{members}'.")
        kind = hierarchy[name]
        said = {"parent": _checked_parent(name, parent, hierarchy) if parent is not None else None, "members": members}
        kind = NameType(
            name,
            kind.parent if said["parent"] is None else said["parent"],
            members or kind.members,
            tuple(dict.fromkeys(" ".join(category.split()) for category in categories)) or kind.categories,
            tuple(field for field in kind.inferred if said[field] is None),
        )
        store.types.put(kind)
    return kind


def rename_type(store: Store, old: str, new: str) -> None:
    """Give a type another name, in its seeds, names, patterns, decisions and labelled sentences too.

    Args:
        store: the store to change.
        old: the type's name now.
        new: a name that no type has.

    Raises:
        NaamkoshError: if `old` is unknown or built in, or `new` is reserved or taken.

    Example:
        >>> store = Store("types.db")
        >>> _ = add_type(store, "STREAM")
        >>> rename_type(store, "STREAM", "BROOK")
    """
    with store.writing():
        view, new = StoreView(store), _checked_name(new)
        kind = _changeable(old, view)
        if new in view.hierarchy:
            raise NaamkoshError(f"There is a type {new} already. 'naamkosh types merge {kind.name} {new}' joins them.")
        store.types.put(kind._replace(name=new))
        _replace(store, view.hierarchy, kind, new)


def merge_types(store: Store, old: str, into: str) -> None:
    """Give all that has one type another, and drop the first. Its subtypes and categories pass to the other.

    Args:
        store: the store to change.
        old: the type that goes.
        into: the type that stays.

    Raises:
        NaamkoshError: if either is unknown, or `old` is built in.

    Example:
        >>> store = Store("types.db")
        >>> _ = add_type(store, "TOWN")
        >>> merge_types(store, "TOWN", "LOC")
    """
    with store.writing():
        view = StoreView(store)
        kind, kept = _changeable(old, view), _known(into, view.hierarchy)
        if kind.name == kept.name:
            raise NaamkoshError(f"Both types are {kept.name}. Give the type that goes, and then the one that stays.")
        parent = kind.parent if view.hierarchy.is_a(kept.name, kind.name) else kept.parent
        categories = tuple(dict.fromkeys(kept.categories + kind.categories))
        store.types.put(kept._replace(parent=parent, categories=categories))
        _replace(store, view.hierarchy, kind, kept.name)


def remove_type(store: Store, name: str, *, force: bool = False) -> None:
    """Drop a type. Whatever had it falls back to its parent, and is deleted if it has none.

    Args:
        store: the store to change.
        name: the type.
        force: delete a person's decisions and labels of the type too.

    Raises:
        NaamkoshError: if the type is unknown or built in, or if decisions or labels would be lost without `force`.

    Example:
        >>> store = Store("types.db")
        >>> _ = add_type(store, "CROP")
        >>> remove_type(store, "CROP")
    """
    with store.writing():
        view = StoreView(store)
        kind = _changeable(name, view)
        if not (kind.parent or force) and (count := _answers_with(store, kind.name)):
            ways = "Merge it into another type, or give --force to delete them."
            raise NaamkoshError(f"Your decisions and labelled names of the type {kind.name}: {count:,}. {ways}")
        _replace(store, view.hierarchy, kind, kind.parent or None)


def _replace(store: Store, hierarchy: TypeHierarchy, old: NameType, new: str | None) -> None:
    store.types.remove(old.name)
    for child in hierarchy:
        if child.parent == old.name and child.name != new:
            store.types.put(child._replace(parent=new or ""))
    if retype(store.database, old.name, new):
        note(f"What bootstrapping learned rested on {old.name}. Run induce-patterns again before train-ner.")


def _checked_name(name: str) -> str:
    kind = seed_type(name)
    if kind == NOT_A_NAME:
        raise NaamkoshError(f"'{name}' is reserved for what is no name. Choose another name for the type.")
    if fault_of("a name", kind):
        raise NaamkoshError(f"'{name[:60]}' cannot name a type. Give a word in Latin letters, such as DISEASE.")
    return kind


def _checked_parent(name: str, parent: str, hierarchy: TypeHierarchy) -> str:
    if seed_type(parent) in (NOT_A_NAME, ""):
        return ""
    if hierarchy.is_a(parent, name):
        raise NaamkoshError(f"With the parent {canonical_type(parent)}, {name} would refine itself. Choose another.")
    return _known(parent, hierarchy).name


def _known(name: str, hierarchy: TypeHierarchy) -> NameType:
    if name not in hierarchy:
        known = ", ".join(kind.name for kind in hierarchy)
        raise NaamkoshError(f"The store has no type '{name[:60]}'. Choose from {known}, or add it first.")
    return hierarchy[name]


def _changeable(name: str, view: StoreView) -> NameType:
    """The type, unless the next job would bring it back."""
    kind = _known(name, view.hierarchy)
    if kind.name in BUILT_IN:
        ways = f"Add a type with --parent {kind.name}, or give a job --seeds without it."
        raise NaamkoshError(f"{kind.name} is built in, and the language packs use it. {ways}")
    if any(seeded == kind.name for _, seeded in view.pack.seeds):
        raise NaamkoshError(f"The language pack has seeds of the type {kind.name}. Change its seeds.tsv first.")
    return kind


def _answers_with(store: Store, kind: str) -> int:
    decided = [made.type for made in (*store.decisions.on("name").values(), *store.decisions.on("pattern").values())]
    labelled = [span.type for correction in store.corrections.all() for span in correction.sentence.spans]
    return sum(canonical_type(each) == kind for each in decided + labelled)
