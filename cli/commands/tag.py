"""Tag the names in text with a trained model.

Example:
  naamkosh tag --model te.model news.txt
  naamkosh tag --model te.model tokens.conll --input-format conll --format jsonl"""

import argparse
import sys
from pathlib import Path

from ..options import DEFAULT_MODEL, add_text_options, add_workers, text_settings, workers


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", default=["-"], metavar="FILE", help="files or folders (default: stdin)")
    parser.add_argument("--model", type=Path, default=DEFAULT_MODEL, help="the model (default: %(default)s)")
    parser.add_argument("--format", choices=["conll", "jsonl", "html"], default="conll", help="(default: conll)")
    parser.add_argument("--output", type=Path, metavar="FILE", help="write to this file, whole or not at all")
    add_workers(parser)
    add_text_options(parser, "conll")


def run(args: argparse.Namespace) -> None:
    from contextlib import nullcontext

    from ...ner.streaming import Tagging, as_conll, as_json_lines, as_sentences, read_input
    from ...ner.tagger import Tagger
    from ...runtime.reading import list_files
    from ...runtime.writing import atomic_write_text

    files = list_files(args.files)
    tagging = Tagging(Tagger.load(args.model), "conll" if args.input_format == "conll" else "text")
    blocks = (block for path in files for block in read_input(path, tagging, text_settings(args)))
    if args.format == "html":
        from ...web.highlight import html_document

        tagged = workers(args).map(as_sentences, blocks, tagging)
        pieces = html_document((text, entities) for sentences in tagged for text, _, entities in sentences)
    else:
        pieces = workers(args).map(as_conll if args.format == "conll" else as_json_lines, blocks, tagging)
    with atomic_write_text(args.output) if args.output else nullcontext(sys.stdout) as output:
        output.writelines(pieces)
