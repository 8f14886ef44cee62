"""Show a model's card: its language and types, what it learned from, its scores, versions and licences.

Example:
  naamkosh info te.model
  naamkosh info hf://OWNER/REPO --format json
  naamkosh info te.model --format markdown --output README.md"""

import argparse
import json
from pathlib import Path

from ..options import DEFAULT_MODEL

FORMATS = {"text": (".txt",), "json": (".json",), "markdown": (".md",)}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "model",
        nargs="?",
        type=Path,
        default=DEFAULT_MODEL,
        metavar="MODEL",
        help="a model file, hf://OWNER/REPO or a URL (default: %(default)s)",
    )
    parser.add_argument(
        "--format",
        choices=list(FORMATS),
        help="markdown is a README for the Hugging Face Hub (default: by --output's extension, or else text)",
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write to this file")


def run(args: argparse.Namespace) -> None:
    from ...ner.model.card_formats import card_markdown, card_text, card_values
    from ...ner.tagger import Tagger
    from ...runtime.output_formats import output_format
    from ..writing import write_lines

    form, tagger = output_format(args.output, FORMATS, args.format), Tagger.load(args.model)
    if form == "json":
        card = json.dumps(card_values(tagger), ensure_ascii=False, indent=2) + "\n"
    else:
        card = card_markdown(tagger, args.model.stem) if form == "markdown" else card_text(tagger)
    write_lines([card], args.output)
