"""Train a tagger: on labelled sentences, or without any on the store's own text and names.

Example:
  train-ner
  train-ner --train train.conll --dev dev.conll --test test.conll --model te.model
  train-ner --test test.conll --by-source
  train-ner --train train.conll --encoder FacebookAI/xlm-roberta-base --model large.model
  train-ner --train train.conll --teacher large.model --model small.model"""

import argparse
import shlex
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note
from ..encoder_options import add_encoder_options, load_encoder
from ..options import (
    DEFAULT_MODEL,
    add_label_options,
    add_language,
    add_seed,
    add_store,
    add_switches,
    add_workers,
    label_options,
    open_store,
    workers,
)
from ..tables import print_table

if TYPE_CHECKING:
    from ...pipeline.ablation import Trial


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--train", type=Path, metavar="FILE", help="labelled sentences to learn from")
    parser.add_argument("--dev", type=Path, metavar="FILE", help="labelled sentences to tune on")
    parser.add_argument("--test", type=Path, metavar="FILE", help="labelled sentences to score the tagger on")
    parser.add_argument(
        "--by-source", action="store_true", help="with --test, also score a tagger without each source in the store"
    )
    parser.add_argument(
        "--weak",
        action=argparse.BooleanOptionalAction,
        help="with --train, learn from the store's text as well (default: where the labels are few)",
    )
    parser.add_argument("--model", type=Path, default=DEFAULT_MODEL, help="the file to write (default: %(default)s)")
    parser.add_argument(
        "--recipe", help="a built-in recipe or a TOML file (default: the one that suits the other options)"
    )
    parser.add_argument(
        "--learner", help="network, crf, svm, maxent, mira, hmm, baseline or vote (default: the recipe's)"
    )
    add_switches(parser)
    parser.add_argument("--types", metavar="MAP", help="rename types: ijcnlp, fire, or pairs such as NEP=PER,NEN=O")
    parser.add_argument(
        "--pos-model", type=Path, metavar="FILE", help="a model from train-pos, for the groups pos and nom_psp"
    )
    add_store(parser)
    add_language(parser)
    add_seed(parser)
    add_workers(parser)
    add_label_options(parser)
    add_encoder_options(
        parser, encoder="whose vectors the tagger reads", teacher="whose tags of the store's text the tagger learns"
    )


def run(args: argparse.Namespace) -> None:
    from ...ner.encoder.cache import keeping_vectors
    from ...ner.evaluation import evaluate
    from ...ner.job import default_recipe, train_ner
    from ...ner.recipe import Recipe
    from ...ner.tagger import Tagger
    from ...runtime.writing import check_writable
    from ...text.labelled import read_sentences

    if args.by_source and not args.test:
        raise NaamkoshError("--by-source scores taggers on labelled sentences. Give --test FILE with it.")
    check_writable(args.model)
    usual = default_recipe(args.train is not None, encoder=bool(args.encoder), teacher=bool(args.teacher))
    recipe = Recipe.load(args.recipe or usual)
    recipe = recipe.with_groups(args.on, args.off).with_types(args.types)
    options = label_options(args)
    train, dev, test = (
        path and read_sentences(path, args.column, **options) for path in (args.train, args.dev, args.test)
    )
    store = open_store(args, must_exist=train is None or bool(args.weak or args.by_source or args.teacher))
    pos = args.pos_model and Tagger.load(args.pos_model)
    trained_on = partial(
        train_ner,
        train=train,
        dev=dev,
        recipe=recipe,
        learner=args.learner,
        weak=args.weak,
        pos=pos,
        language=args.lang,
        seed=args.seed,
        encoder=load_encoder(args),
        teacher=args.teacher,
        sample_tokens=args.sample_tokens,
    )
    tagger = trained_on(store, workers=workers(args))
    tagger.save(args.model)
    print(f"Wrote {args.model}, a tagger of {', '.join(tagger.types)}.", *tagger.description, sep="\n  ")
    if test:
        with keeping_vectors():
            scores = evaluate(tagger, test).overall
        print(f"{args.test}: precision {scores.precision:.1f}, recall {scores.recall:.1f}, F1 {scores.f1:.1f}")
        tagger.with_score(args.test, scores).save(args.model)
    if args.by_source:
        from ...pipeline.ablation import ablate_sources
        from ...runtime.workers import IN_PROCESS

        # A pretrained model already uses every core, and a copy in each process would fill the memory.
        places = IN_PROCESS if args.encoder or args.teacher else workers(args)
        _show_trials(ablate_sources(store, trained_on, test, workers=places))
    note(f"Next: naamkosh tag --model {shlex.quote(str(args.model))} FILE")


def _show_trials(trials: "list[Trial]") -> None:
    whole, rows = trials[0].scores, []
    for left_out, scores, _ in trials:
        if scores and whole:
            figures = [f"{figure:.1f}" for figure in (scores.precision, scores.recall, scores.f1)]
            gain = f"{whole.f1 - scores.f1:+.1f}" if left_out else ""
            rows.append([f"without {left_out}" if left_out else "all sources", *figures, gain])
    print_table(["", "precision", "recall", "F1", "the source's gain"], rows)
    for trial in trials:
        if trial.problem:
            print(f"Without {trial.left_out} there is no tagger: {trial.problem}")
