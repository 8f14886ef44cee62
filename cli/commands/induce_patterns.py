"""Learn context patterns and new names from raw text and seeds.

The text is added to the store's, and all of it is learned from. An interrupted run goes on from its last round.

Example:
  induce-patterns --corpus news.txt
  induce-patterns --corpus news/ tewiki.xml.bz2 --seeds seeds.tsv
  induce-patterns --method ekbal-2010 --set least_accuracy=0.8 top_patterns=500"""

import argparse
import shlex
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import NaamkoshError
from ..encoder_options import add_encoder_options, load_encoder
from ..options import (
    add_label_options,
    add_language,
    add_seed,
    add_seed_lists,
    add_store,
    add_text_options,
    add_workers,
    label_options,
    open_store,
    suggest_next,
    text_settings,
    workers,
)

if TYPE_CHECKING:
    from ...db.names import Name
    from ...db.texts import MergedTexts


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--corpus", nargs="+", default=[], metavar="F", help="text files, folders or dumps; - is stdin")
    add_seed_lists(parser)
    parser.add_argument("--gold", type=Path, metavar="F", help="labelled sentences that measure the patterns")
    parser.add_argument(
        "--pos-model", type=Path, metavar="F", help="a model from train-pos, for the papers' boundaries"
    )
    parser.add_argument(
        "--method", choices=["default", "ekbal-2008", "ekbal-2010"], default="default", help="(default: %(default)s)"
    )
    parser.add_argument("--set", nargs="+", default=[], metavar="NAME=VALUE", help="the method's thresholds")
    add_store(parser)
    add_language(parser)
    add_seed(parser)
    add_workers(parser)
    add_text_options(parser)
    add_label_options(parser)
    add_encoder_options(
        parser, encoder="which gives evidence for names", teacher="whose names in the text are stored as a list"
    )


def run(args: argparse.Namespace) -> None:
    from ...bootstrap.job import induce_patterns
    from ...bootstrap.methods import method_named
    from ...bootstrap.running.advice import score_bands
    from ...pipeline.adapters import dump_reader, encoder_evidence, pos_function
    from ...resources.exchange.name_lists import read_seeds
    from ...text.labelled import read_sentences

    if args.encoder and args.method != "default":
        raise NaamkoshError(f"The method {args.method} uses no encoder. Leave out --method or --encoder.")
    encoder, store = load_encoder(args), open_store(args)
    evidence = encoder_evidence(encoder, sample_tokens=args.sample_tokens, seed=args.seed) if encoder else None
    summary = induce_patterns(
        store,
        args.corpus,
        seeds=args.seeds and read_seeds(args.seeds, language=args.lang or store.language),
        gold=read_sentences(args.gold, args.column, **label_options(args)) if args.gold else (),
        method=method_named(args.method, args.set),
        language=args.lang,
        pos=args.pos_model and pos_function(args.pos_model),
        read_dump=dump_reader(store, workers(args), args.lang),
        workers=workers(args),
        seed=args.seed,
        text_settings=text_settings(args),
        second_opinion=evidence,
        teacher=_teacher(args) if args.teacher else None,
    )
    names = ", ".join(f"{count:,} {kind}" for kind, count in summary.names.items()) or "no"
    print(f"Found {names} names in {summary.tokens:,} tokens and {summary.rounds} rounds.")
    if bands := [f"{count:,} from {least:.1f}" for least, count in score_bands(store).items() if count]:
        print(f"By the probability of being right: {', '.join(bands)}.")
    print(f"The Pattern Table has {summary.patterns:,} patterns, of which {summary.accepted:,} are accepted.")
    suggest_next(args, "train-ner" + (f" --encoder {shlex.quote(str(args.encoder))}" if args.encoder else ""))


def _teacher(args: argparse.Namespace) -> "Callable[[MergedTexts], list[Name]]":
    from ...ner.teaching.distillation import load_teacher
    from ...ner.teaching.teacher_names import teacher_names

    teacher = load_teacher(args.teacher)

    def listed_names(texts: "MergedTexts") -> "list[Name]":
        names = teacher_names(texts, teacher, args.sample_tokens, args.seed)
        counts = Counter(name.type for name in names)
        print(f"The teacher listed {', '.join(f'{counts[kind]:,} {kind}' for kind in sorted(counts)) or 'no'} names.")
        return names

    return listed_names
