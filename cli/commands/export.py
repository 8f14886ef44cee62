"""Write the store's names, entities, patterns, categories or clue lists for other tools, or a release to publish.

Example:
  naamkosh export names --source wiki --output names.xlsx
  naamkosh export names --format spacy --output patterns.jsonl
  naamkosh export names --format gate --output gazetteer/
  naamkosh export entities --min-mentions 5 --output entities.csv
  naamkosh export release --output te-names/ --title 'Telugu names'
  naamkosh export patterns --accepted"""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note
from ...text.types import FINE, LEVELS, canonical_type
from ..options import add_seed, add_store, at_least, fraction, open_store
from ..sentence_output import add_sentence_format, write_sentences

if TYPE_CHECKING:
    from ...db.names import Name
    from ...db.store import Store
    from ...runtime.tables import Rows

KINDS = {
    "names": ("the seeds and the gazetteers, best first", "names with N or more mentions in the store's text"),
    "entities": ("a row for each entity, the most mentioned first", "entities with N or more mentions"),
    "release": (
        "entities, forms and patterns, as a data package that can be cited",
        "entities with N or more mentions",
    ),
    "patterns": ("the Pattern Table", "patterns that find N or more distinct names"),
    "categories": (
        "each article's categories, hidden ones included",
        "articles whose entities have N or more mentions",
    ),
    "clues": ("the clue lists that jobs have learned", "words that the store's text has N or more times"),
    "sentences": ("the sentences that a person has corrected", "sentences with N or more names"),
    "text": (
        "the store's labelled text, as a folder that Hugging Face datasets loads",
        "sentences with N or more names",
    ),
}
"""Each export, and what `--min-mentions` keeps of it."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    subparsers = parser.add_subparsers(title="what to export", dest="what", metavar="WHAT", required=True)
    for what, (summary, kept) in KINDS.items():
        kind = subparsers.add_parser(what, help=summary, description=f"Export {summary}.")
        if what in ("text", "release"):
            kind.add_argument("--output", type=Path, required=True, metavar="FOLDER", help="the folder to write")
        else:
            kind.add_argument("--output", type=Path, help="a file, whose extension sets the format (default: stdout)")
        kind.add_argument("--min-mentions", type=at_least(0), default=0, metavar="N", help=f"only {kept}")
        if what in ("names", "entities", "release", "patterns"):
            kind.add_argument("--level", choices=LEVELS, default=FINE, help="coarse gives a subtype its parent's type")
        add_store(kind)
    kinds = subparsers.choices
    names, release = kinds["names"], kinds["release"]
    names.add_argument(
        "--source", choices=("seeds", "wiki", "patterns", "list"), help="only the names from this source"
    )
    names.add_argument("--accepted", action="store_true", help="only the names that a person has accepted")
    for kind in names, kinds["entities"]:
        kind.add_argument("--type", help="only those of this type, or of its subtypes")
        kind.add_argument("--min-score", type=fraction, default=0, metavar="X", help="only those that score X or more")
    names.add_argument(
        "--format",
        choices=("tsv", "spacy", "gate"),
        help="a table (default), patterns for spaCy's EntityRuler, or GATE's lists in the folder --output",
    )
    release.add_argument("--title", help="the title to cite (default: from the language)")
    release.add_argument(
        "--author",
        action="append",
        default=[],
        metavar="NAME",
        help="'Family, Given' or a body's name; may be repeated",
    )
    release.add_argument(
        "--licence", "--license", metavar="ID", help="an SPDX id (default: CC-BY-4.0, or with Wikipedia CC-BY-SA-4.0)"
    )
    kinds["patterns"].add_argument("--accepted", action="store_true", help="only the accepted patterns")
    add_sentence_format(kinds["sentences"])
    kinds["sentences"].add_argument(
        "--for-testing", action="store_true", help="those kept for testing, in place of those for training"
    )
    kinds["text"].add_argument(
        "--tokens", type=at_least(1), default=500_000, metavar="N", help="at most (default: %(default)s)"
    )
    add_seed(kinds["text"])


def run(args: argparse.Namespace) -> None:
    store = open_store(args, must_exist=True)
    if args.what == "release":
        _write_release(store, args)
    elif args.what == "text":
        from ...ner import export_dataset

        sizes = export_dataset(store, args.output, tokens=args.tokens, seed=args.seed, min_mentions=args.min_mentions)
        note(f"Wrote {args.output}: {', '.join(f'{count:,} sentences in {split}' for split, count in sizes.items())}.")
    elif args.what == "sentences":
        sentences = store.corrections.sentences("testing" if args.for_testing else "training")
        write_sentences([sentence for sentence in sentences if len(sentence.spans) >= args.min_mentions], args)
        _give_credit(store, args)
    else:
        _write_table(store, args)
        _give_credit(store, args)


def _write_release(store: "Store", args: argparse.Namespace) -> None:
    from ...resources.exchange.release import write_release

    credits = {"title": args.title, "authors": args.author, "licence": args.licence}
    sizes = write_release(store, args.output, **credits, min_mentions=args.min_mentions, level=args.level)
    note(f"Wrote {args.output}: {', '.join(f'{count:,} {table}' for table, count in sizes.items())}.")
    note(f"Read {args.output / 'LICENSE.txt'} before you publish. --licence, --author and --title say how it is cited.")


def _write_table(store: "Store", args: argparse.Namespace) -> None:
    from ...resources.exchange import exports
    from ...runtime.output_formats import output_format
    from ...runtime.tables import TABLE_EXTENSIONS
    from ..writing import write_lines, write_rows

    texts, given = (text.corpus for text in store.texts.all()), getattr(args, "format", None)
    formats = {"tsv": (".tsv", ".csv", ".xlsx"), "spacy": (".jsonl",)} if args.what == "names" else None
    if given == "gate":
        if not args.output:
            raise NaamkoshError("GATE's lists are several files. Give a folder for them with --output.")
        note(f"Wrote {exports.write_gate_lists(_names(store, args), args.output, texts)} and its lists.")
        return
    if output_format(args.output, formats or {"tsv": TABLE_EXTENSIONS}, given) == "spacy":
        write_lines(exports.spacy_patterns(_names(store, args), texts), args.output)
    else:
        write_rows(*_table(store, args), args.output)
    if args.output:
        note(f"Wrote {args.output}.")


def _give_credit(store: "Store", args: argparse.Namespace) -> None:
    """Wikipedia's credit goes beside a file that may hold its names or words, or else to the terminal."""
    from ...resources.exchange.exports import attribution, has_wiki_text
    from ..writing import write_lines

    source = getattr(args, "source", None)
    is_from_text = args.what in ("patterns", "sentences") or source == "patterns"
    if source == "list" or (is_from_text and not has_wiki_text(store)) or not (credit := attribution(store)):
        return
    if args.output and (args.output.is_file() or args.output.is_dir()):
        path = args.output / "attribution.txt" if args.output.is_dir() else Path(f"{args.output}.attribution.txt")
        write_lines([credit, "\n"], path)
        note(f"Wrote {path}.")
    else:
        note(credit)


def _table(store: "Store", args: argparse.Namespace) -> "tuple[Sequence[str], Rows]":
    from ...resources.exchange import exports, selections

    if args.what == "names":
        return exports.NAME_COLUMNS, exports.name_rows(_names(store, args))
    if args.what == "entities":
        from ...resources.exchange.entity_tables import EntityTables

        wanted = {"type": args.type and canonical_type(args.type), "min_score": args.min_score}
        table = EntityTables(store, **wanted, min_mentions=args.min_mentions, level=args.level).entities()
        return [column.name for column in table.columns], table.rows
    if args.what == "patterns":
        patterns = selections.patterns(store, accepted=args.accepted, min_mentions=args.min_mentions, level=args.level)
        return exports.PATTERN_COLUMNS, exports.pattern_rows(patterns)
    if args.what == "categories":
        return ("page", "category"), selections.categories(store, args.min_mentions)
    return ("list", "word", "score"), selections.clues(store, args.min_mentions)


def _names(store: "Store", args: argparse.Namespace) -> "list[Name]":
    from ...resources.exchange import selections

    wanted = {"source": args.source, "type": args.type and canonical_type(args.type), "accepted": args.accepted}
    return selections.names(store, **wanted, min_score=args.min_score, min_mentions=args.min_mentions, level=args.level)
