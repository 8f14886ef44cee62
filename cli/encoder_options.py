"""The options of the commands that can use a pretrained encoder or a teacher."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from ..runtime.errors import NaamkoshError
from .options import at_least

if TYPE_CHECKING:
    from ..ner.encoder.frozen import Encoder


def add_encoder_options(parser: argparse.ArgumentParser, *, encoder: str, teacher: str = "") -> None:
    """`encoder` and `teacher` say what each does in this command. Without the second there is no --teacher."""
    group = parser.add_argument_group("pretrained models", "Hugging Face models need the extra naamkosh[encoder].")
    choice = group.add_mutually_exclusive_group()
    choice.add_argument(
        "--encoder",
        type=_path_or_name,
        metavar="NAME_OR_FOLDER",
        help=f"an encoder such as FacebookAI/xlm-roberta-base, {encoder}",
    )
    if teacher:
        choice.add_argument(
            "--teacher",
            type=_path_or_name,
            metavar="MODEL",
            help=f"a naamkosh model or a Hugging Face token classifier, {teacher}",
        )
    group.add_argument(
        "--encoder-layers", type=at_least(1), metavar="N", help="how many of its layers to run (default: two thirds)"
    )
    group.add_argument(
        "--sample-tokens",
        type=at_least(1),
        metavar="N",
        help="how much of the store's text it reads (default: 40000 for an encoder, 120000 for a teacher, "
        "and 500000 for a teacher without a transformer)",
    )


def _path_or_name(text: str) -> Path | str:
    """A model on disk is a path, and so is guarded like every other input. Any other is named as its hub names it."""
    return Path(text) if text and Path(text).exists() else text


def load_encoder(args: argparse.Namespace) -> "Encoder | None":
    """The encoder that the options name, if any."""
    if args.encoder_layers and not args.encoder:
        raise NaamkoshError("--encoder-layers needs an encoder. Give --encoder too.")
    if args.sample_tokens and not (args.encoder or vars(args).get("teacher")):
        raise NaamkoshError("--sample-tokens is the text that a pretrained model reads. Give --encoder or --teacher.")
    if not args.encoder:
        return None
    from ..ner.encoder.frozen import Encoder

    return Encoder.load(args.encoder, args.encoder_layers)
