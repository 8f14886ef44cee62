"""Compare recipes, learners or feature groups over folds or random splits of a labelled file.

Example:
  naamkosh compare --train te.conll --recipes gorla2020-baseline gorla2020 --splits 10 --plot te.svg
  naamkosh compare --train te.conll --recipes gorla2020 --learners crf svm mira
  naamkosh compare --train te.conll --groups gazetteers vectors"""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.progress import note
from ..options import (
    add_label_options,
    add_language,
    add_seed,
    add_store,
    add_workers,
    at_least,
    fraction,
    label_options,
    open_store,
    workers,
)
from ..tables import print_table

if TYPE_CHECKING:
    from ...ner.evaluation.comparison import Comparison


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--train", type=Path, required=True, metavar="FILE", help="labelled sentences to split")
    parser.add_argument("--recipes", nargs="+", default=["default"], metavar="R", help="built-in recipes or TOML files")
    parser.add_argument("--learners", nargs="+", default=[], metavar="L", help="run each recipe with each of these")
    parser.add_argument(
        "--groups", nargs="+", default=[], metavar="NAME", help="switch each group or step of the first recipe in turn"
    )
    splitting = parser.add_mutually_exclusive_group()
    splitting.add_argument("--folds", type=at_least(2), default=5, metavar="K", help="cross-validate (default: 5)")
    splitting.add_argument("--splits", type=at_least(2), metavar="N", help="use this many random splits instead")
    parser.add_argument(
        "--test-share", type=fraction, default=0.3, metavar="X", help="of each random split (default: %(default)s)"
    )
    parser.add_argument("--types", metavar="MAP", help="rename types: ijcnlp, fire, or pairs such as NEP=PER,NEN=O")
    parser.add_argument("--pos-model", type=Path, metavar="FILE", help="a model from train-pos, for features to use")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="write box plots to this SVG, PNG or PDF file")
    parser.add_argument("--json", action="store_true", help="print the figures as JSON, with each split's")
    add_store(parser)
    add_language(parser)
    add_seed(parser)
    add_workers(parser)
    add_label_options(parser)


def run(args: argparse.Namespace) -> None:
    from ...ner.evaluation.comparison import compare, k_folds, random_splits, variants
    from ...ner.evaluation.plots import plot_format, write_box_plots
    from ...ner.evaluation.significance import as_json
    from ...ner.recipe import Recipe
    from ...ner.tagger import Tagger
    from ...text.labelled import read_sentences

    if args.plot:
        plot_format(args.plot)
    recipes = variants([Recipe.load(name).with_types(args.types) for name in args.recipes], args.learners, args.groups)
    sentences, pos = (
        read_sentences(args.train, args.column, **label_options(args)),
        args.pos_model and Tagger.load(args.pos_model),
    )
    count = len(sentences)
    splits = (
        random_splits(count, args.splits, args.test_share, args.seed) if args.splits else k_folds(count, args.folds)
    )
    note(f"Training {len(recipes) * len(splits)} taggers: each recipe on {len(splits)} splits of {count:,} sentences.")
    comparison = compare(
        open_store(args), sentences, recipes, splits, pos=pos, language=args.lang, seed=args.seed, workers=workers(args)
    )
    if args.json:
        print(json.dumps(as_json(comparison), ensure_ascii=False))
    else:
        _show(comparison)
    if args.plot:
        write_box_plots(args.plot, comparison)
        note(f"Wrote {args.plot}.")


def _show(comparison: "Comparison") -> None:
    from ...ner.evaluation.significance import MEASURES, Spread, anova, paired_tests

    columns = {title: comparison.figures(measure) for measure, title in MEASURES.items()}
    columns |= {f"F1 {kind}": comparison.figures("f1", kind) for kind in comparison.types}
    rows = ([name, *(Spread.of(column[name]) for column in columns.values())] for name in comparison.runs)
    print_table(["mean ± deviation", *columns], rows)
    if tests := paired_tests(comparison):
        print()
        print_table(
            ["paired t-test of F1", "difference", "p", "p, corrected"],
            ([f"{t.second} against {t.first}", f"{t.difference:+.2f}", _p(t.p), _p(t.corrected_p)] for t in tests),
        )
        print("\nThe corrected p allows for the training sentences that the splits share.")
    for measure, title in MEASURES.items():
        if found := anova(comparison, measure):
            print(f"One-way ANOVA of {title}: F = {found.f:.2f}, p = {_p(found.p)}")


def _p(p: float | None) -> str:
    return "none" if p is None else f"{p:.2g}"
