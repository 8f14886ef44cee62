"""What `suggest` and `export sentences` share."""

import argparse
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..runtime.progress import note

if TYPE_CHECKING:
    from ..text.spans import Sentence


def add_sentence_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        choices=("conll", "jsonl", "doccano", "label-studio"),
        help="(default: by the extension of --output, or else conll)",
    )


def write_sentences(sentences: "Sequence[Sentence]", args: argparse.Namespace) -> None:
    """Write to `--output`, whole or not at all, or else to standard output."""
    from ..resources.exchange.answers import sentence_format, sentence_lines
    from .writing import write_lines

    lines = sentence_lines(sentences, sentence_format(args.output, args.format))
    write_lines(lines, args.output)
    if args.output:
        note(f"Wrote {len(sentences):,} sentences to {args.output}.")
