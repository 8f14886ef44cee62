"""Go from raw text or a Wikipedia dump to a tagger, with no labelled data.

Steps whose inputs have not changed are skipped, so the same command also goes on after a crash.

Example:
  naamkosh build --corpus news/
  naamkosh build --wiki-dump tewiki.xml.bz2 --corpus news/ --model te.model
  naamkosh build --wiki-dump te --contact YOUR_EMAIL --model te.model"""

import argparse
import re
import shlex
from pathlib import Path

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note
from ..encoder_options import add_encoder_options, load_encoder
from ..options import (
    DEFAULT_MODEL,
    add_contact,
    add_language,
    add_seed,
    add_seed_lists,
    add_store,
    add_text_options,
    add_workers,
    open_store,
    text_settings,
    workers,
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--wiki-dump", nargs="+", default=[], metavar="F", help="the dump's files, or a language's code to download"
    )
    parser.add_argument("--corpus", nargs="+", default=[], metavar="F", help="raw text, as files or folders")
    add_seed_lists(parser)
    parser.add_argument("--model", type=Path, default=DEFAULT_MODEL, help="the file to write (default: %(default)s)")
    parser.add_argument("--base-url", metavar="URL", help="a mirror to download from, in place of Wikimedia's server")
    add_contact(parser)
    add_store(parser)
    add_language(parser)
    add_seed(parser)
    add_workers(parser)
    add_text_options(parser)
    add_encoder_options(parser, encoder="which gives evidence for names and which the tagger reads with")


def run(args: argparse.Namespace) -> None:
    from ...pipeline.building import NO_INPUT, build
    from ...pipeline.summary import summary_of
    from ...resources.exchange.name_lists import read_seeds

    if not args.wiki_dump and not args.corpus:
        raise NaamkoshError(NO_INPUT)
    encoder, store = load_encoder(args), open_store(args)
    tagger = build(
        store,
        _dump_files(args) if args.wiki_dump else [],
        args.model,
        corpus=args.corpus,
        seeds=args.seeds and read_seeds(args.seeds, language=args.lang),
        language=args.lang,
        workers=workers(args),
        seed=args.seed,
        text_settings=text_settings(args),
        encoder=encoder,
        sample_tokens=args.sample_tokens,
    )
    print(f"{args.model} tags {', '.join(tagger.types)}.", *summary_of(store), sep="\n  ")
    note(f"Next: naamkosh tag --model {shlex.quote(str(args.model))} FILE --format inline")


def _dump_files(args: argparse.Namespace) -> list[Path]:
    """The given files, or for a language's code, its newest dump, which is downloaded beside the store."""
    first, *others = args.wiki_dump
    if others or Path(first).exists() or not re.fullmatch(r"[a-z]{2,3}(?:-[a-z]+)*|simple", first):
        return list(map(Path, args.wiki_dump))
    from ...wiki.network.downloads import DUMPS_URL, download

    return download(first, args.db.parent, contact=args.contact, base_url=args.base_url or DUMPS_URL)
