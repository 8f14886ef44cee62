"""Write the clean text of a dump's articles, or sentences labelled from their links and the gazetteer.

Examples:
  naamkosh extract --wiki-dump tewiki.xml.bz2 --output articles.txt
  naamkosh extract --wiki-dump tewiki.xml.bz2 --format conll --output labelled.conll"""

import argparse
import shlex
from pathlib import Path

from ...runtime.progress import note
from ...runtime.writing import check_writable
from ..options import add_language, add_store, add_workers, open_store, suggest_next, workers


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--wiki-dump", type=Path, nargs="+", required=True, metavar="FILE", help="XML dumps of one wiki"
    )
    parser.add_argument(
        "--format",
        choices=("text", "conll"),
        default="text",
        help="a paragraph a line (default), or 'token<TAB>BIO tag' lines of the sentences that have a name",
    )
    parser.add_argument("--output", type=Path, help="the file to write (default: standard output)")
    parser.add_argument("--allow-cut-off", action="store_true", help="use the whole pages of a dump that is cut off")
    add_language(parser)
    add_store(parser)
    add_workers(parser)


def run(args: argparse.Namespace) -> None:
    from ...wiki import extract
    from ..writing import write_lines

    if args.output:
        check_writable(args.output)
    labelled = args.format == "conll"
    pieces = extract(
        open_store(args),
        args.wiki_dump,
        labelled=labelled,
        language=args.lang,
        allow_cut_off=args.allow_cut_off,
        workers=workers(args),
    )
    write_lines(pieces, args.output)
    if args.output is None:
        return
    note(f"Wrote {args.output}. Wikipedia's text is under CC BY-SA: credit its authors where you pass it on.")
    suggest_next(
        args, f"{'train-ner --train' if labelled else 'induce-patterns --corpus'} {shlex.quote(str(args.output))}"
    )
