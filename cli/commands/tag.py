"""Tag the names in text with a trained model.

Example:
  naamkosh tag --model te.model news.txt --format inline
  naamkosh tag --model te.model corpus.jsonl --output tagged.jsonl
  naamkosh tag --model te.model news.txt --format names --output names.xlsx
  naamkosh tag --model te.model tokens.conll --input-format conll"""

import argparse
import os
import sys
from functools import partial
from itertools import chain
from pathlib import Path

from ..options import DEFAULT_MODEL, add_text_options, add_workers, text_settings, workers

FORMATS = {
    "conll": (".conll", ".tsv", ".txt"),
    "jsonl": (".jsonl", ".ndjson"),
    "html": (".html", ".htm"),
    "inline": (".txt",),
    "mentions": (".csv", ".xlsx", ".tsv", ".jsonl"),
    "names": (".csv", ".xlsx", ".tsv", ".jsonl"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", default=["-"], metavar="FILE", help="files or folders (default: stdin)")
    parser.add_argument("--model", type=Path, default=DEFAULT_MODEL, help="the model (default: %(default)s)")
    parser.add_argument(
        "--format",
        choices=list(FORMATS),
        help="inline is for reading; mentions and names are tables (default: by --output's extension, or else conll)",
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write to this file, whole or not at all")
    add_workers(parser)
    add_text_options(parser, "conll")


def run(args: argparse.Namespace) -> None:
    from ...ner.tagger import Tagger
    from ...ner.tagging import outputs
    from ...ner.tagging.streaming import tag_files
    from ...runtime.errors import file_error
    from ...runtime.output_formats import output_format
    from ...runtime.reading import list_files
    from ..writing import write_lines, write_rows

    form = output_format(args.output, FORMATS, args.format)
    files = list_files(args.files)
    if args.output and args.output.is_file() and args.output.resolve() in map(Path.resolve, [args.model, *files]):
        raise file_error(args.output, "the output would overwrite its own input. Give --output another file.")
    tagger, options = Tagger.load(args.model), (text_settings(args), workers(args))
    if form in ("mentions", "names"):
        mentions = chain.from_iterable(tag_files(tagger, files, outputs.as_mentions, *options))
        if form == "names":
            write_rows(outputs.NAME_COLUMNS, outputs.name_rows(mentions), args.output, at_once=True)
        else:
            write_rows(outputs.MentionRow._fields, mentions, args.output, at_once=True)
    elif form == "html":
        from ...web.highlight import html_document

        texts = chain.from_iterable(tag_files(tagger, files, outputs.as_marked_texts, *options))
        write_lines(html_document(texts), args.output)
    else:
        in_colour = not args.output and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
        inline = partial(outputs.as_inline, in_colour=in_colour)
        render = inline if form == "inline" else outputs.as_conll if form == "conll" else outputs.as_json_lines
        write_lines(tag_files(tagger, files, render, *options), args.output, at_once=True)
