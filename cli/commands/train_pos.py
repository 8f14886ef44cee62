"""Train a part-of-speech tagger, for tag to run and for train-ner and induce-patterns to use.

Example:
  naamkosh train-pos --train hi-train.conllu --test hi-test.conllu --model hi.pos
  naamkosh train-pos --train bn.tsv --recipe ekbal2007 --ner-model bn.model"""

import argparse
import shlex
from pathlib import Path

from ...runtime.progress import note
from ..options import add_label_options, add_language, add_seed, add_store, add_switches, label_options, open_store


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--train", type=Path, required=True, metavar="FILE", help="tagged sentences to learn from")
    parser.add_argument("--test", type=Path, metavar="FILE", help="tagged sentences to score the tagger on")
    parser.add_argument("--model", type=Path, default=Path("pos.model"), help="the file to write (default: pos.model)")
    parser.add_argument("--recipe", default="pos", help="a built-in recipe, or a TOML file (default: %(default)s)")
    parser.add_argument("--learner", help="any that train-ner takes (default: the recipe's)")
    add_switches(parser)
    parser.add_argument("--ner-model", type=Path, metavar="FILE", help="a model from train-ner, for the group 'names'")
    add_store(parser)
    add_language(parser)
    add_seed(parser)
    add_label_options(parser)


def run(args: argparse.Namespace) -> None:
    from ...ner.evaluation.accuracy import evaluate_pos
    from ...ner.pos import train_pos
    from ...ner.recipe import Recipe
    from ...ner.tagger import Tagger
    from ...runtime.writing import check_writable
    from ...text.labelled import read_pos

    check_writable(args.model)
    recipe = Recipe.load(args.recipe).with_groups(args.on + ["names"] * bool(args.ner_model), args.off)
    train, test = (path and read_pos(path, args.column, **label_options(args)) for path in (args.train, args.test))
    ner = args.ner_model and Tagger.load(args.ner_model)
    tagger = train_pos(
        open_store(args), train, recipe=recipe, learner=args.learner, ner=ner, language=args.lang, seed=args.seed
    )
    tagger.save(args.model)
    print(
        f"Wrote {args.model}, a tagger of {len(tagger.model.tag_set)} parts of speech.", *tagger.description, sep="\n  "
    )
    if test:
        scores = evaluate_pos(tagger, test)
        print(f"{args.test}: accuracy {scores.overall.accuracy:.1f}, on unknown words {scores.unknown.accuracy:.1f}")
    note(f"Next: naamkosh tag --model {shlex.quote(str(args.model))} FILE, or give it to train-ner as --pos-model")
