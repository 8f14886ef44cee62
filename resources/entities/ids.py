"""Ids that last. A new entity's is a digest of its title or name, and an old one hands its id on."""

import hashlib
from collections.abc import Container, Iterable

from ...db.entities import KnownEntity
from ...text.keys import name_key
from .groups import Group, Groups
from .spelling import spelling_key

ID_BYTES = 6
"""Enough that two of a million entities seldom share a digest. Where they do, the second gets another."""


def new_id(identity: str, taken: Container[str]) -> str:
    """An id that is the same in any store, unless it is `taken`. It starts with a letter, so Excel keeps it as text."""
    while (made := "e" + hashlib.blake2b(identity.encode(), digest_size=ID_BYTES).hexdigest()) in taken:
        identity += "'"
    return made


def assign_ids(
    groups: Groups, earlier: Iterable[KnownEntity]
) -> tuple[dict[Group, str], list[tuple[KnownEntity, str]]]:
    """The id of each group, and the earlier entities whose ids no group keeps, each with its successor's id, if any.

    Where several `earlier` entities are now one group, it keeps the id of the one that had its page or its name, or
    else of the first.
    """
    by_item = {group.entity.wikidata: group for group in groups if group.entity.wikidata}
    found = [(old, by_item.get(old.wikidata) or _group_of(old, groups)) for old in earlier]
    ids: dict[Group, str] = {}
    for old, group in sorted(found, key=lambda pair: _likeness(*pair), reverse=True):
        if group:
            ids.setdefault(group, old.id)
    kept, taken = set(ids.values()), {old.id for old, _ in found}
    for group in groups:
        if group not in ids:
            page = group.entity.page
            identity = f"page {page}" if page else f"name {group.spelling or spelling_key(next(iter(group.forms)))}"
            ids[group] = made = new_id(identity, taken)
            taken.add(made)
    return ids, [(old, ids[group] if group else "") for old, group in found if old.id not in kept]


def _likeness(old: KnownEntity, group: Group | None) -> tuple[bool, ...]:
    new = group.entity if group else old
    return bool(old.page) and old.page == new.page, bool(old.page), old.name == new.name, old.type == new.type


def _group_of(old: KnownEntity, groups: Groups) -> Group | None:
    if old.page in groups.by_page:
        return groups.by_page[old.page]
    key = name_key(old.name)
    owners = groups.named(key) or list(groups.owners(key))
    owners = [group for group in owners if group.entity.type and not (old.page and group.entity.page)]
    alike = [group for group in owners if group.entity.type == old.type] or owners
    return alike[0] if len(alike) == 1 else None
