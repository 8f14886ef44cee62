"""List, add, rename, merge and remove the store's types.

Seeding a new type is enough to add it: jobs infer its parent, and whether its members are names or terms.

Example:
  naamkosh types
  naamkosh types add DISEASE --members terms
  naamkosh types add RIVER --parent LOC --category "Rivers of India"
  naamkosh types merge SYMPTOM DISEASE"""

import argparse
from pathlib import Path

from ...text.types import MEMBERS, NameType
from ..options import DEFAULT_STORE, add_store, open_store, suggest_next
from ..tables import print_table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_store(parser)
    parser.set_defaults(action=_list)
    actions = parser.add_subparsers(title="actions", metavar="ACTION")
    added = {}
    for name, function in {"list": _list, "add": _add, "rename": _rename, "merge": _merge, "remove": _remove}.items():
        added[name] = action = actions.add_parser(name, help=function.__doc__, description=function.__doc__)
        action.set_defaults(action=function)
        # Without a default of its own, an action keeps a --db that stands before it.
        action.add_argument("--db", type=Path, default=argparse.SUPPRESS, help=f"the store (default: {DEFAULT_STORE})")
        if function is not _list:
            action.add_argument("type", metavar="TYPE", help="the type's name")
    added["add"].add_argument("--parent", metavar="TYPE", help="the type that it refines, or NONE (default: inferred)")
    added["add"].add_argument("--members", choices=MEMBERS, help="proper names or common terms (default: inferred)")
    added["add"].add_argument(
        "--category",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME",
        help="Wikipedia categories whose articles have the type",
    )
    added["rename"].add_argument("new", metavar="NEW", help="its new name")
    added["merge"].add_argument("into", metavar="INTO", help="the type that stays")
    added["remove"].add_argument("--force", action="store_true", help="delete your decisions and labels of it too")


def run(args: argparse.Namespace) -> None:
    args.action(args)


def _list(args: argparse.Namespace) -> None:
    """List the types, with their seeds and names in numbers."""
    from ...resources.curation.inventory import count_types

    rows = (
        [kind.name, _told(kind, "parent"), _told(kind, "members"), seeds, names, "; ".join(kind.categories)]
        for kind, seeds, names in count_types(open_store(args))
    )
    print_table(["type", "parent", "members", "seeds", "names", "categories"], rows)


def _add(args: argparse.Namespace) -> None:
    """Add a type, or say more of one that the store has."""
    from ...resources.curation.types import add_type

    kind = add_type(open_store(args), args.type, parent=args.parent, members=args.members, categories=args.category)
    print(f"{kind.name}: parent {_told(kind, 'parent')}, members {_told(kind, 'members')}")
    suggest_next(args, "build-gazetteer" if kind.categories else f"naamkosh seeds add NAME --type {kind.name}")


def _rename(args: argparse.Namespace) -> None:
    """Give a type another name."""
    from ...resources.curation.types import rename_type

    rename_type(open_store(args, must_exist=True), args.type, args.new)
    print(f"Renamed {args.type} to {args.new}. A trained model keeps the old name.")


def _merge(args: argparse.Namespace) -> None:
    """Give all that has one type another, and drop the first."""
    from ...resources.curation.types import merge_types

    merge_types(open_store(args, must_exist=True), args.type, args.into)
    print(f"Merged {args.type} into {args.into}.")


def _remove(args: argparse.Namespace) -> None:
    """Drop a type. Its seeds and names fall back to its parent, and are deleted if it has none."""
    from ...resources.curation.types import remove_type

    remove_type(open_store(args, must_exist=True), args.type, force=args.force)
    print(f"Removed {args.type}.")


def _told(kind: NameType, field: str) -> str:
    value: str = getattr(kind, field)
    if field in kind.inferred:
        return f"{value} (inferred)" if value else "-"
    return value or "none"
