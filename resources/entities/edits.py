"""A person's merges, splits and main names. No job undoes them, and `undo_edit` undoes any."""

from collections.abc import Sequence

from ...db.entities import KnownEntity
from ...db.entity_edits import Action, EntityEdit
from ...db.store import Store
from ...runtime.errors import file_error
from ...text.keys import name_key
from .ids import new_id
from .knowledge_base import KnowledgeBase

SHOWN = 5
"""Entities or forms that a message lists."""


def merge_entities(store: Store, kept: str, other: str, *, kb: KnowledgeBase | None = None) -> EntityEdit:
    """Make two entities one. The other's id goes on leading to it.

    Args:
        store: the store that keeps the edit.
        kept: the id or a name of the entity whose id and main name stay.
        other: the id or a name of the entity that joins it.
        kb: the store's entities, if they are loaded already. They are edited too.

    Returns:
        The edit, whose `number` undoes it.

    Raises:
        NaamkoshError: when an id or a name does not lead to one entity, or both lead to the same.

    Example:
        >>> edit = merge_entities(store, "కాకినాడ", "గుంటూరు")
        >>> KnowledgeBase.of(store).find("గుంటూరు")[0].name
        'కాకినాడ'
    """
    kb = kb or KnowledgeBase.of(store)
    return _record(store, kb, "merge", *_two(store, kb, kept, other))


def keep_apart(store: Store, entity: str, other: str, *, kb: KnowledgeBase | None = None) -> EntityEdit:
    """Say that two entities differ, so that they are neither merged nor offered as a doubtful merge.

    Args:
        store: the store that keeps the edit.
        entity: the id or a name of one entity.
        other: that of the other.
        kb: the store's entities, if they are loaded already. They are edited too.

    Returns:
        The edit, whose `number` undoes it.

    Raises:
        NaamkoshError: when an id or a name does not lead to one entity, or both lead to the same.

    Example:
        >>> keep_apart(store, "కాకినాడ", "గుంటూరు").action
        'apart'
    """
    kb = kb or KnowledgeBase.of(store)
    # If a job ever joins them, it is the second that is taken out again, and that must not be the one with the page.
    first, second = sorted(_two(store, kb, entity, other), key=lambda each: not each.page)
    return _record(store, kb, "apart", first, second)


def split_entity(store: Store, entity: str, forms: Sequence[str], *, kb: KnowledgeBase | None = None) -> EntityEdit:
    """Make some of an entity's forms, with their inflected forms, a new entity of the same type.

    Args:
        store: the store that keeps the edit.
        entity: the id or a name of the entity.
        forms: the forms that leave it. The first is the new entity's main name.
        kb: the store's entities, if they are loaded already. They are edited too.

    Returns:
        The edit. Its `other` is the new entity, and its `number` undoes it.

    Raises:
        NaamkoshError: when the entity lacks one of the forms, or one is its main name.

    Example:
        >>> _ = merge_entities(store, "కాకినాడ", "గుంటూరు")
        >>> split_entity(store, "కాకినాడ", ["గుంటూరు"]).other.name
        'గుంటూరు'
    """
    kb = kb or KnowledgeBase.of(store)
    forms = [forms] if isinstance(forms, str) else forms
    whole = entity_named(store, kb, entity)
    own = {form.key: form.text for form in kb.forms_of(whole.id) if form.key != name_key(whole.name)}
    for text in forms or [""]:
        if name_key(text) == name_key(whole.name):
            raise file_error(store.path, f"'{text}' is the entity's main name. Give it another first, with rename.")
        if name_key(text) not in own:
            others = ", ".join(list(own.values())[:SHOWN]) or "none"
            raise file_error(store.path, f"'{text}' is no form of {whole.name}. Its other forms are: {others}.")
    taken = {edit.other.id for edit in store.entity_edits.all() if edit.other} | kb.entities.keys()
    id = new_id(f"split {whole.id} {name_key(forms[0])}", taken)
    return _record(store, kb, "split", whole, KnownEntity(id, forms[0], whole.type, source="decision", score=1), forms)


def rename_entity(store: Store, entity: str, name: str, *, kb: KnowledgeBase | None = None) -> EntityEdit:
    """Choose an entity's main name. Its id and its other forms stay.

    Args:
        store: the store that keeps the edit.
        entity: the id or a name of the entity.
        name: one of its forms, or a new one.
        kb: the store's entities, if they are loaded already. They are edited too.

    Returns:
        The edit, whose `number` undoes it.

    Raises:
        NaamkoshError: when the id or the name does not lead to one entity, or the new name is empty.

    Example:
        >>> _ = rename_entity(store, "కాకినాడ", "Kakinada")
        >>> KnowledgeBase.of(store).find("కాకినాడ")[0].name
        'Kakinada'
    """
    if not name_key(name):
        raise file_error(store.path, "the new main name is empty. Give a name.")
    kb = kb or KnowledgeBase.of(store)
    return _record(store, kb, "rename", entity_named(store, kb, entity), None, [" ".join(name.split())])


def undo_edit(store: Store, number: int) -> None:
    """Drop an edit of entities. The others stay.

    Args:
        store: the store that keeps the edit.
        number: the edit's number.

    Raises:
        NaamkoshError: when there is no such edit.

    Example:
        >>> undo_edit(store, rename_entity(store, "కాకినాడ", "Kakinada").number)
        >>> store.entity_edits.all()
        []
    """
    if not store.entity_edits.remove(number):
        raise file_error(store.path, f"there is no edit {number}. 'naamkosh entities edits' lists them.")


def describe_edit(edit: EntityEdit) -> str:
    """An edit in words."""
    name, other, texts = edit.entity.name, edit.other.name if edit.other else "", ", ".join(edit.texts)
    return {
        "merge": f"merged {other} into {name}",
        "apart": f"kept {name} apart from {other}",
        "split": f"split {texts} from {name}",
        "rename": f"renamed {name} to {texts}",
    }[edit.action]


def entity_named(store: Store, kb: KnowledgeBase, given: str) -> KnownEntity:
    """The entity with this id, or else the only one with this main name or this form."""
    found = [by_id] if (by_id := kb.get(given)) else kb.find(given)
    found = [entity for entity in found if name_key(entity.name) == name_key(given)] or found
    if not found:
        raise file_error(store.path, f"no entity has the id or the name '{given}'. 'naamkosh match' finds near names.")
    if len(found) > 1:
        choices = "; ".join(f"{each.id} ({each.page or each.name}, {each.type or 'no type'})" for each in found[:SHOWN])
        raise file_error(store.path, f"'{given}' names {len(found)} entities. Give an id: {choices}.")
    return found[0]


def _two(store: Store, kb: KnowledgeBase, one: str, other: str) -> tuple[KnownEntity, KnownEntity]:
    first, second = entity_named(store, kb, one), entity_named(store, kb, other)
    if first.id == second.id:
        raise file_error(store.path, f"'{one}' and '{other}' are one entity, {first.id}. To part its forms, use split.")
    return first, second


def _record(
    store: Store,
    kb: KnowledgeBase,
    action: Action,
    entity: KnownEntity,
    other: KnownEntity | None = None,
    texts: Sequence[str] = (),
) -> EntityEdit:
    edit = store.entity_edits.add(action, entity, other, texts)
    kb.apply(edit)
    return edit
