"""Score a tagger against labelled sentences.

A name is right only if its first word, its last word and its type all are. A name that opens
with I- counts as opening there. A model from train-pos is scored by its accuracy.

Example:
  naamkosh evaluate --model te.model test.conll
  naamkosh evaluate --model te.model test.conll --json --errors errors.tsv"""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.progress import warn
from ...text.types import LEVELS
from ..options import DEFAULT_MODEL, add_label_options, label_options
from ..tables import print_table

if TYPE_CHECKING:
    from ...ner.evaluation import Evaluation
    from ...ner.evaluation.accuracy import PosEvaluation

SHOWN_ERRORS = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", type=Path, metavar="GOLD", help="labelled sentences")
    parser.add_argument(
        "--model",
        type=Path,
        default=DEFAULT_MODEL,
        help="a model file, hf://OWNER/REPO or a URL (default: %(default)s)",
    )
    parser.add_argument("--only", nargs="+", default=[], metavar="TYPE", help="score these types alone")
    parser.add_argument(
        "--level", choices=LEVELS, help="score subtypes as themselves or as their parents (default: as GOLD has them)"
    )
    parser.add_argument(
        "--errors", type=Path, metavar="FILE", help="write every wrong name to this .tsv, .csv or .xlsx file"
    )
    parser.add_argument("--json", action="store_true", help="print the figures as JSON")
    add_label_options(parser)


def run(args: argparse.Namespace) -> None:
    from ...ner.evaluation import evaluate
    from ...ner.evaluation.accuracy import evaluate_pos
    from ...ner.evaluation.mistakes import write_mistakes
    from ...ner.tagger import Tagger
    from ...runtime.errors import file_error
    from ...runtime.output_formats import output_format
    from ...runtime.tables import TABLE_FORMATS
    from ...text.labelled import read_pos, read_sentences

    output_format(args.errors, TABLE_FORMATS)
    tagger = Tagger.load(args.model)
    if not tagger.types:
        if args.only or args.errors:
            raise file_error(args.model, "it tags parts of speech. Leave out --only and --errors, which are for names.")
        accuracy = evaluate_pos(tagger, read_pos(args.gold, args.column, **label_options(args)))
        return print(json.dumps(accuracy.as_json(), ensure_ascii=False)) if args.json else _show_pos(accuracy)
    gold = read_sentences(args.gold, args.column, **label_options(args))
    evaluation = evaluate(tagger, gold, types=args.only, level=args.level)
    if evaluation.missing_types:
        _warn_of_missing_types(evaluation)
    if args.errors:
        write_mistakes(args.errors, evaluation.errors)
    return print(json.dumps(evaluation.as_json(), ensure_ascii=False)) if args.json else _show(evaluation)


def _warn_of_missing_types(evaluation: "Evaluation") -> None:
    missing, by_type = evaluation.missing_types, evaluation.by_type
    counts = ", ".join(f"{kind} ({by_type[kind].wanted:,})" for kind in missing)
    shared = [kind for kind, scores in by_type.items() if scores.wanted and kind not in missing]
    way_out = f"--only {' '.join(shared)} scores the rest." if shared else "It has none of the labelled types."
    warn(f"The model lacks these labelled types, so all their names count as missed: {counts}. {way_out}")


def _show(evaluation: "Evaluation") -> None:
    rows = {"overall": evaluation.overall, **evaluation.by_type}
    rows |= {"seen in training": evaluation.seen, "unseen": evaluation.unseen}
    print_table(
        ["", "precision", "recall", "F1", "labelled", "found"],
        ([name, *(f"{x:.1f}" for x in (s.precision, s.recall, s.f1)), s.wanted, s.found] for name, s in rows.items()),
    )
    print("\nF1 lies between {:.1f} and {:.1f} (95% bootstrap interval over sentences).".format(*evaluation.interval))
    print("Spans must match exactly. A name that opens with I- counts as opening there.\n")
    table = evaluation.confusion
    print_table(["labelled \\ found", *table], ([kind, *row.values()] for kind, row in table.items()))
    counts = ", ".join(f"{count:,} {kind}" for kind, count in evaluation.as_json()["errors"].items())
    print(f"\nErrors: {counts}. --errors FILE lists them all." if counts else "\nNo errors.")
    for error in evaluation.errors[:SHOWN_ERRORS]:
        sides = {"labelled": error.show(error.wanted), "found": error.show(error.found)}
        print(f"  sentence {error.sentence}, {error.kind}:", "; ".join(f"{a} {b}" for a, b in sides.items() if b))


def _show_pos(scores: "PosEvaluation") -> None:
    rows = {"overall": scores.overall, "known words": scores.known, "unknown words": scores.unknown}
    print_table(["", "accuracy", "tokens"], ([name, f"{s.accuracy:.1f}", s.tokens] for name, s in rows.items()))
    print()
    print_table(["labelled", "found", "tokens"], ([*pair, n] for pair, n in scores.confusion.most_common(SHOWN_ERRORS)))
