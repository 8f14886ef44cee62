"""Look at the store's entities, and merge, split or rename them. No job undoes an edit.

An entity is given by its id, or by a name that only it has.

Example:
  naamkosh entities show కాకినాడ
  naamkosh entities doubts
  naamkosh entities merge 'మహాత్మా గాంధీ' బాపూజీ
  naamkosh entities undo 1"""

import argparse
from typing import TYPE_CHECKING

from ...runtime.progress import note
from ..options import actions_of, at_least, open_store

if TYPE_CHECKING:
    from ...db.entity_edits import EntityEdit


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_action = actions_of(parser)
    parsers = {action.__name__: add_action(action.__name__, action) for action in _ACTIONS}
    for name in "show", "merge", "split", "rename", "apart":
        parsers[name].add_argument("entity", help="an id or a name")
    parsers["merge"].add_argument("others", nargs="+", metavar="other", help="the entities that join it")
    parsers["split"].add_argument("forms", nargs="+", metavar="form", help="the first is the new entity's main name")
    parsers["rename"].add_argument("name", help="the main name")
    parsers["apart"].add_argument("other", help="an id or a name")
    parsers["undo"].add_argument("number", type=at_least(1), help="the edit's number")
    parsers["doubts"].add_argument("--top", type=at_least(1), default=50, metavar="N", help="(default: %(default)s)")


def run(args: argparse.Namespace) -> None:
    args.action(args)


def show(args: argparse.Namespace) -> None:
    """Show an entity and its forms."""
    from ...resources.entities.edits import entity_named
    from ...resources.entities.knowledge_base import KnowledgeBase
    from ..writing import write_rows

    kb = KnowledgeBase.of(store := open_store(args, must_exist=True))
    for entity in kb.find(args.entity) or [entity_named(store, kb, args.entity)]:
        print("  ".join(filter(None, (entity.id, entity.name, entity.type, entity.page, entity.wikidata))))
        forms = ((form.text, form.kind, form.language, form.times, form.score) for form in kb.forms_of(entity.id))
        write_rows(("form", "kind", "language", "times", "share"), forms, None)


def doubts(args: argparse.Namespace) -> None:
    """List pairs of entities that may be one."""
    from ...resources.entities.doubts import doubtful_merges
    from ..writing import write_rows

    found = doubtful_merges(open_store(args, must_exist=True))[: args.top]
    rows = ((entity.id, entity.name, other.id, other.name, reason) for entity, other, reason, _ in found)
    write_rows(("entity", "name", "other", "other_name", "reason"), rows, None)


def merge(args: argparse.Namespace) -> None:
    """Make entities one. The first keeps its id and its main name."""
    from ...resources.entities.edits import merge_entities
    from ...resources.entities.knowledge_base import KnowledgeBase

    kb = KnowledgeBase.of(store := open_store(args, must_exist=True))
    with store.writing():
        made = [merge_entities(store, args.entity, other, kb=kb) for other in args.others]
    for edit in made:
        _tell(edit)


def split(args: argparse.Namespace) -> None:
    """Make some of an entity's forms a new entity."""
    from ...resources.entities.edits import split_entity

    _tell(split_entity(open_store(args, must_exist=True), args.entity, args.forms))


def rename(args: argparse.Namespace) -> None:
    """Choose an entity's main name."""
    from ...resources.entities.edits import rename_entity

    _tell(rename_entity(open_store(args, must_exist=True), args.entity, args.name))


def apart(args: argparse.Namespace) -> None:
    """Say that two entities differ."""
    from ...resources.entities.edits import keep_apart

    _tell(keep_apart(open_store(args, must_exist=True), args.entity, args.other))


def edits(args: argparse.Namespace) -> None:
    """List the edits that have been made."""
    from ...resources.entities.edits import describe_edit
    from ..writing import write_rows

    made = open_store(args, must_exist=True).entity_edits.all()
    write_rows(("number", "edit", "made"), ((edit.number, describe_edit(edit), edit.made) for edit in made), None)


def undo(args: argparse.Namespace) -> None:
    """Undo an edit."""
    from ...resources.entities.edits import undo_edit

    undo_edit(open_store(args, must_exist=True), args.number)
    note(f"Edit {args.number} is undone.")


def _tell(edit: "EntityEdit") -> None:
    from ...resources.entities.edits import describe_edit

    note(f"Edit {edit.number}: {describe_edit(edit)}. To undo it: naamkosh entities undo {edit.number}")


_ACTIONS = show, doubts, merge, split, rename, apart, edits, undo
