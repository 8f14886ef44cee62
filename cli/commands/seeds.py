"""Add, remove, import and list seed names, and import name lists as gazetteers.

Example:
  naamkosh seeds add "నారా లోకేశ్" "పవన్ కళ్యాణ్" --type PER
  naamkosh seeds import seeds.xlsx
  naamkosh seeds import --gazetteer villages.txt --type LOC
  naamkosh seeds import --gazetteer districts.csv --type LOC --column bn_name
  naamkosh seeds list --type ORG"""

import argparse
from collections import Counter
from collections.abc import Iterable

from ...runtime.progress import note
from ..options import actions_of, add_language, fraction, open_store, suggest_next

MANY_SEEDS = 2000
"""Nobody has checked a longer list name by name, so it is probably a gazetteer."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    action = actions_of(parser)
    add = action("add", _add)
    add.add_argument("names", nargs="+", metavar="NAME", help="names; put one of several words in quotes")
    add.add_argument("--type", required=True, help="their type: PER, LOC, ORG or one of your own")
    remove = action("remove", _remove)
    remove.add_argument("names", nargs="+", metavar="NAME", help="names; put one of several words in quotes")
    remove.add_argument("--gazetteer", action="store_true", help="they are the file names of imported gazetteers")
    imported = action("import", _import)
    imported.add_argument("files", nargs="+", metavar="FILE", help="plain lists or tables, or folders of them")
    imported.add_argument("--type", help="the type of rows that have none (default: from the file's name)")
    imported.add_argument("--column", help="the names' column, by title or by number from 1 (default: by content)")
    imported.add_argument("--type-column", metavar="COLUMN", help="the types' column (default: by content)")
    add_language(imported)
    imported.add_argument("--gazetteer", action="store_true", help="keep the names for lookup, not as seeds")
    imported.add_argument(
        "--score", type=fraction, default=0.8, help="the share of a gazetteer's names that are right (default: 0.8)"
    )
    action("reset", _reset)
    listed = action("list", _list)
    listed.add_argument("--type", help="only the seeds of this type and its subtypes")
    add_language(listed)


def run(args: argparse.Namespace) -> None:
    args.action(args)


def _add(args: argparse.Namespace) -> None:
    """Add seeds to the store."""
    from ...resources.curation.seeds import add_seeds

    for seed in add_seeds(open_store(args), args.names, args.type):
        print(f"Added as {seed.type}: {seed.name}")


def _remove(args: argparse.Namespace) -> None:
    """Remove seeds, the language pack's too, or imported gazetteers."""
    from ...resources.curation.seeds import remove_seed
    from ...resources.exchange.imports import remove_gazetteer

    store = open_store(args, must_exist=True)
    with store.writing():
        for name in args.names:
            (remove_gazetteer if args.gazetteer else remove_seed)(store, name)
    for name in args.names:
        print(f"Removed: {name}")


def _import(args: argparse.Namespace) -> None:
    """Add the names in files, as seeds or as gazetteers."""
    from ...resources.curation.seeds import import_seeds
    from ...resources.exchange.imports import import_gazetteers
    from ...resources.exchange.name_lists import read_seeds
    from ...resources.fuzzy.preparation import prepare_matching

    store = open_store(args)
    layout = {"column": args.column, "type_column": args.type_column, "language": args.lang or store.language}
    if args.gazetteer:
        for origin, counts in import_gazetteers(store, args.files, type=args.type, score=args.score, **layout).items():
            print(f"{origin}: {_in_words(counts)}")
        prepare_matching(store)
        suggest_next(args, "train-ner")
        return
    seeds = read_seeds(args.files, args.type, **layout)
    import_seeds(store, seeds)
    print(f"Seeds: {_in_words(Counter(seed.type for seed in seeds))}")
    if len(seeds) > MANY_SEEDS:
        note("Jobs trust every seed. A long list that nobody has checked is better imported with --gazetteer.")
    suggest_next(args, "induce-patterns --corpus FILE")


def _reset(args: argparse.Namespace) -> None:
    """Forget the list that --seeds gave, and go back to the language pack's seeds."""
    from ...resources.curation.seeds import reset_seeds

    reset_seeds(open_store(args, must_exist=True))
    print("The next job starts from the pack's seeds, and from those that you added or imported.")


def _list(args: argparse.Namespace) -> None:
    """List the seeds that the next job would start from, as TSV."""
    from ...resources.curation.view import StoreView
    from ...resources.packs.language import choose_pack
    from ...text.types import seed_type
    from ..writing import write_rows

    store = open_store(args, must_exist=not (args.lang or args.pack))
    view = StoreView(store, choose_pack(store, args.lang))
    wanted = [seed for seed in view.all_seeds if not args.type or view.hierarchy.is_a(seed.type, seed_type(args.type))]
    write_rows(("name", "type", "source"), wanted, None)
    if wanted:
        note(f"Seeds by source: {_in_words(Counter(seed.source for seed in wanted))}.")
    if not view.pack.code and all(seed.source == "pack" for seed in store.seeds.of_last_job()):
        _tell_of_pack_seeds(seed.name for seed in view.seeds)


def _tell_of_pack_seeds(names: Iterable[str]) -> None:
    """Count the seeds that a job will add from the pack, for a store whose language no job has found yet."""
    from ...resources.curation.seeds import pack_seed_counts

    counts = ", ".join(f"{count:,} with --lang {code}" for code, count in pack_seed_counts(names).items())
    note(f"The store has no language yet. A job also uses the seeds of its language's pack: {counts}.")
    note("'seeds list --lang CODE' shows them, and a job's --seeds FILE takes their place.")


def _in_words(counts: Counter[str]) -> str:
    return ", ".join(f"{count:,} {kind}" for kind, count in counts.most_common())
