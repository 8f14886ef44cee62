"""Write the store's names, patterns, categories or clue lists for other tools.

Example:
  naamkosh export names --source wiki --output names.xlsx
  naamkosh export names --format spacy --output patterns.jsonl
  naamkosh export names --format gate --output gazetteer/
  naamkosh export patterns --accepted"""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note
from ..options import add_seed, add_store, at_least, fraction, open_store
from ..sentence_output import add_sentence_format, write_sentences

if TYPE_CHECKING:
    from ...db.names import Name
    from ...db.store import Store
    from ...runtime.tables import Rows


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(title="what to export", dest="what", metavar="WHAT", required=True)
    summaries = {
        "names": "the seeds and the gazetteers, best first",
        "patterns": "the Pattern Table",
        "categories": "each article's categories, hidden ones included",
        "clues": "the clue lists that jobs have learned",
        "sentences": "the sentences that a person has corrected",
        "text": "the store's labelled text, as a folder that Hugging Face datasets loads",
    }
    for what, summary in summaries.items():
        kind = kinds.add_parser(what, help=summary, description=f"Export {summary}.")
        if what == "text":
            kind.add_argument("--output", type=Path, required=True, metavar="FOLDER", help="the folder to write")
            kind.add_argument(
                "--tokens", type=at_least(1), default=500_000, metavar="N", help="at most (default: %(default)s)"
            )
            add_seed(kind)
        else:
            kind.add_argument("--output", type=Path, help="a file, whose extension sets the format (default: stdout)")
        add_store(kind)
    names = kinds.choices["names"]
    names.add_argument(
        "--source", choices=("seeds", "wiki", "patterns", "list"), help="only the names from this source"
    )
    names.add_argument("--accepted", action="store_true", help="only the names that a person has accepted")
    names.add_argument("--type", help="only the names of this type")
    names.add_argument("--min-score", type=fraction, default=0, metavar="X", help="only names that score X or more")
    names.add_argument(
        "--format",
        choices=("tsv", "spacy", "gate"),
        help="a table (default), patterns for spaCy's EntityRuler, or GATE's lists in the folder --output",
    )
    kinds.choices["patterns"].add_argument("--accepted", action="store_true", help="only the accepted patterns")
    add_sentence_format(kinds.choices["sentences"])
    kinds.choices["sentences"].add_argument(
        "--for-testing", action="store_true", help="those kept for testing, in place of those for training"
    )


def run(args: argparse.Namespace) -> None:
    from ...resources.exchange import exports
    from ...runtime.output_formats import output_format
    from ...runtime.tables import TABLE_EXTENSIONS
    from ..writing import write_lines, write_rows

    store = open_store(args, must_exist=True)
    if args.what == "sentences":
        write_sentences(store.corrections.sentences("testing" if args.for_testing else "training"), args)
        return
    if args.what == "text":
        from ...ner import export_dataset

        sizes = export_dataset(store, args.output, tokens=args.tokens, seed=args.seed)
        note(f"Wrote {args.output}: {', '.join(f'{count:,} sentences in {split}' for split, count in sizes.items())}.")
        return
    credit_file = Path(f"{args.output}.attribution.txt") if args.output else None
    texts, given = (text.corpus for text in store.texts.all()), args.format if args.what == "names" else None
    formats = {"tsv": (".tsv", ".csv", ".xlsx"), "spacy": (".jsonl",)} if args.what == "names" else None
    if given == "gate":
        if not args.output:
            raise NaamkoshError("GATE's lists are several files. Give a folder for them with --output.")
        note(f"Wrote {exports.write_gate_lists(_names(store, args), args.output, texts)} and its lists.")
        credit_file = args.output / "attribution.txt"
    else:
        if output_format(args.output, formats or {"tsv": TABLE_EXTENSIONS}, given) == "spacy":
            write_lines(exports.spacy_patterns(_names(store, args), texts), args.output)
        else:
            write_rows(*_table(store, args), args.output)
        if args.output:
            note(f"Wrote {args.output}.")
    from_wikipedia = args.what == "categories" or (args.what == "names" and args.source in (None, "wiki"))
    if from_wikipedia and (credit := exports.attribution(store)):
        if credit_file and (args.output.is_file() or args.output.is_dir()):
            write_lines([credit, "\n"], credit_file)
            note(f"Wrote {credit_file}.")
        else:
            note(credit)


def _table(store: "Store", args: argparse.Namespace) -> "tuple[Sequence[str], Rows]":
    from ...resources.exchange import exports

    if args.what == "names":
        return exports.NAME_COLUMNS, exports.name_rows(_names(store, args))
    if args.what == "patterns":
        patterns = store.patterns.accepted() if args.accepted else store.patterns.all()
        return exports.PATTERN_COLUMNS, exports.pattern_rows(patterns)
    if args.what == "categories":
        return ("page", "category"), store.pages.categories()
    clues = ((name, *scored) for name, words in store.clues.all().items() for scored in words.items())
    return ("list", "word", "score"), clues


def _names(store: "Store", args: argparse.Namespace) -> Iterator["Name"]:
    from ...resources.curation.view import StoreView
    from ...resources.exchange.answers import accepted_names
    from ...text.types import canonical_type

    kind = canonical_type(args.type) if args.type else None
    accepted = (name for name in accepted_names(store) if args.source in (None, name.source))
    names = accepted if args.accepted else StoreView(store).names(args.source)
    return (name for name in names if kind in (None, name.type) and name.score >= args.min_score)
