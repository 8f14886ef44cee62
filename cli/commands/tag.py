"""Tag the names in text: with a trained model, or without any in a language that has a pack.

Example:
  naamkosh tag story.txt --format inline
  naamkosh tag --model te.model corpus.jsonl --output tagged.jsonl
  naamkosh tag --model te.model news.txt --format names --output names.xlsx
  naamkosh tag --model hf://OWNER/REPO tokens.conll --input-format conll
  naamkosh tag --lang hi --lines --quantities"""

import argparse
import os
import sys
from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note, warn
from ...text.types import FINE, LEVELS
from ..options import DEFAULT_MODEL, add_text_options, add_workers, text_settings, workers

if TYPE_CHECKING:
    from ...ner.tagging.streaming import Annotator

FORMATS = {
    "conll": (".conll", ".tsv", ".txt"),
    "jsonl": (".jsonl", ".ndjson"),
    "html": (".html", ".htm"),
    "inline": (".txt",),
    "mentions": (".csv", ".xlsx", ".tsv", ".jsonl"),
    "names": (".csv", ".xlsx", ".tsv", ".jsonl"),
}
LINE_FORMATS = {name: FORMATS[name] for name in ("jsonl", "inline")}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", default=["-"], metavar="FILE", help="files or folders (default: stdin)")
    parser.add_argument(
        "--model",
        type=Path,
        help=f"a model file, hf://OWNER/REPO or a URL (default: {DEFAULT_MODEL} if it is there, or else the starter)",
    )
    parser.add_argument("--lang", help="the starter's language, by its Wikipedia code (default: from the words)")
    parser.add_argument("--pack", type=Path, metavar="FOLDER", help="your own language pack, for the starter")
    parser.add_argument(
        "--format",
        choices=list(FORMATS),
        help="inline is for reading; mentions and names are tables (default: by --output's extension, or else conll)",
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write to this file, whole or not at all")
    parser.add_argument("--quantities", action="store_true", help="also tag dates, times, numbers, money and measures")
    parser.add_argument(
        "--level", choices=LEVELS, default=FINE, help="coarse gives a subtype's names its parent's type (default: fine)"
    )
    parser.add_argument(
        "--lines",
        action="store_true",
        help="take each line as a document, and answer it at once with exactly one line, in jsonl or inline",
    )
    add_workers(parser)
    add_text_options(parser, "conll")


def run(args: argparse.Namespace) -> None:
    from ...ner.tagging import streaming
    from ...runtime.output_formats import output_format
    from ...runtime.reading import list_files

    if args.lines:
        _answer_lines(args)
        return
    form, settings = output_format(args.output, FORMATS, args.format), text_settings(args)
    files = list_files(args.files)
    if annotator := _given_annotator(args):
        batches = streaming.read_input(files, settings, annotator.tagger)
    else:
        sample, batches = streaming.sampled(streaming.read_input(files, settings), settings)
        annotator = _starter(args, sample) if sample.strip() else None

    def tagged(render: Callable[[streaming.TaggedBatch], Any]) -> Iterable[Any]:
        return streaming.tag_batches(annotator, batches, render, settings, workers(args)) if annotator else ()

    _write(tagged, form, args.output)


def _write(tagged: Callable[[Callable[..., Any]], Iterable[Any]], form: str, output: Path | None) -> None:
    from ...ner.tagging import outputs
    from ..writing import write_lines, write_rows

    if form in ("mentions", "names"):
        mentions = chain.from_iterable(tagged(outputs.as_mentions))
        if form == "names":
            write_rows(outputs.NAME_COLUMNS, outputs.name_rows(mentions), output, at_once=True)
        else:
            write_rows(outputs.MentionRow._fields, mentions, output, at_once=True)
    elif form == "html":
        from ...web.highlight import html_document

        write_lines(html_document(chain.from_iterable(tagged(outputs.as_marked_texts))), output)
    else:
        in_colour = not output and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
        inline = partial(outputs.as_inline, in_colour=in_colour)
        render = inline if form == "inline" else outputs.as_conll if form == "conll" else outputs.as_json_lines
        write_lines(tagged(render), output, at_once=True)


def _answer_lines(args: argparse.Namespace) -> None:
    from ...ner.tagging.lines import answer_lines
    from ...runtime.output_formats import output_format
    from ...runtime.reading import list_files
    from ..writing import write_lines

    if args.format not in (None, *LINE_FORMATS):
        raise NaamkoshError(f"--lines gives one line for each, which {args.format} cannot. Give jsonl or inline.")
    if args.join_lines or args.input_format not in ("auto", "text", "jsonl"):
        other = "--join-lines" if args.join_lines else f"--input-format {args.input_format}"
        raise NaamkoshError(f"--lines takes a document from each line, so it does not go with {other}. Leave one out.")
    form, settings = output_format(args.output, LINE_FORMATS, args.format), text_settings(args)
    files, given = list_files(args.files), _given_annotator(args)
    replies = answer_lines(files, lambda sample: given or _starter(args, sample), settings, inline=form == "inline")
    write_lines(replies, args.output, at_once=True)


def _given_annotator(args: argparse.Namespace) -> "Annotator | None":
    """The annotator that the options or the folder's model decide on, before any text is read."""
    from ...ner.tagger import Tagger
    from ...ner.tagging.streaming import Annotator

    if args.model and args.pack:
        raise NaamkoshError("--pack is for the starter, and a model has its own. Leave out --pack or --model.")
    if args.pack or not (args.model or os.path.lexists(DEFAULT_MODEL)):
        return _starter(args) if args.lang or args.pack else None
    tagger = Tagger.load(path := args.model or DEFAULT_MODEL)
    if args.lang and tagger.language:
        from ...resources.packs.language import code_of

        if code_of(args.lang) != tagger.language:
            warn(f"{path} is for '{tagger.language}', and is used in spite of --lang, which only the starter reads.")
    return Annotator.of(tagger.at_level(args.level), quantities=args.quantities)


def _starter(args: argparse.Namespace, sample: str = "") -> "Annotator":
    from ...ner.starter.languages import pack_for_starter
    from ...ner.starter.tagger import starter_tagger
    from ...ner.tagging.streaming import Annotator

    pack = pack_for_starter(args.lang, folder=args.pack, sample=sample)
    language = pack.name or f"'{pack.code}', from {' and '.join(pack.loans)}"
    guess = " (--lang sets another)" if sample else ""
    note(f"No model, so this is the starter for {language}{guess}. To do better: naamkosh build --corpus MUCH_TEXT")
    return Annotator.of(starter_tagger(pack), quantities=args.quantities)
