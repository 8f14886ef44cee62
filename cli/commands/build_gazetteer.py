"""Build gazetteers of people, places, organisations and your own types from a Wikipedia's articles.

Seeds help, but most wikis need none.
Without a dump, the pages that the last run stored are typed again, as with new seeds.

Examples:
  build-gazetteer --wiki-dump tewiki.xml.bz2
  build-gazetteer --seeds my-seeds.tsv
  naamkosh types add RIVER --category "భారతదేశ నదులు" && build-gazetteer
  build-gazetteer --api --lang te --contact YOUR_EMAIL"""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note, warn
from ...text.types import NAME_TYPES
from ..options import (
    add_contact,
    add_language,
    add_seed_lists,
    add_store,
    add_workers,
    open_store,
    suggest_next,
    workers,
)
from ..tables import print_table

if TYPE_CHECKING:
    from ...wiki import Api, GazetteerSummary

SEEDS_SHOWN = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--wiki-dump", type=Path, nargs="+", default=[], metavar="FILE", help="XML dumps of one wiki")
    source.add_argument("--api", action="store_true", help="fetch the seeds' categories and their members instead")
    add_seed_lists(parser)
    parser.add_argument(
        "--method",
        choices=("default", "gorla-2020"),
        default="default",
        help="how articles are typed; gorla-2020 is the published algorithm",
    )
    parser.add_argument(
        "--categorylinks",
        type=Path,
        nargs="+",
        default=[],
        metavar="FILE",
        help="SQL dumps of categorylinks, linktarget and page_props, for the categories that Lua adds or hides",
    )
    parser.add_argument("--allow-cut-off", action="store_true", help="use the whole pages of a dump that is cut off")
    parser.add_argument("--base-url", metavar="URL", help="with --api, another wiki's api.php")
    add_contact(parser)
    add_language(parser)
    add_store(parser)
    add_workers(parser)


def run(args: argparse.Namespace) -> None:
    from ...resources.exchange.name_lists import read_seeds
    from ...wiki import build_gazetteer

    summary = build_gazetteer(
        open_store(args),
        args.wiki_dump,
        seeds=read_seeds(args.seeds) if args.seeds else None,
        language=args.lang,
        api=_api(args),
        method=args.method,
        categorylinks=args.categorylinks,
        allow_cut_off=args.allow_cut_off,
        workers=workers(args),
    )
    print(f"Articles: {summary.articles:,}. Seeds among them: {summary.seeds_found:,}.")
    _report_missing(summary)
    if summary.names:
        print_table(["type", "names"], summary.names.items())
        print("Clue lists:", ", ".join(f"{name} ({size:,})" for name, size in summary.clues.items()) or "none")
        suggest_next(args, "induce-patterns --corpus news.txt")
    elif summary.articles:
        note("The categories are stored, but no names: that takes seeds. Write a few dozen 'title<TAB>type' lines,")
        note(f"with the types {', '.join(NAME_TYPES)} or your own, in a file. The dump is not needed again.")
        suggest_next(args, "build-gazetteer --seeds seeds.tsv")
    else:
        warn("There are no articles, and so no names. Give a 'pages-articles' dump.")


def _api(args: argparse.Namespace) -> "Api | None":
    if not args.api:
        if args.base_url:
            raise NaamkoshError("--base-url is the address of a live API. Give --api with it.")
        return None
    from ...wiki import Api

    return Api(args.contact, args.base_url)


def _report_missing(summary: "GazetteerSummary") -> None:
    own = [seed.name for seed in summary.seeds_missing if seed.source != "pack"]
    if own:
        shown = ", ".join(own[:SEEDS_SHOWN]) + (", ..." if len(own) > SEEDS_SHOWN else "")
        warn(f"Seeds that match no article ({len(own):,}): {shown}. Spell each as its article's title is spelt.")
    if of_pack := len(summary.seeds_missing) - len(own):
        note(f"The pack's seeds that match no article: {of_pack:,}.")
