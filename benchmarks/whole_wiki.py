"""`naamkosh build` on a made-up wiki as large as the Telugu one: 100,000 articles, of which 30,000 are villages."""

import argparse
import bz2
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from pathlib import Path

from naamkosh.db import Store

from .costs import measure
from .harness import NAAMKOSH, print_table, raw_files, scratch
from .inputs.made_up_wiki import MadeUpWiki

ARTICLES = 100_000
PAGES_PER_STREAM = 100
"""As in Wikimedia's multistream dumps."""
STREAMS_AHEAD = 16


def write_wiki(folder: Path, articles: int, *, compressed: bool = False) -> Path:
    """Write the dump, as plain XML or as multistream bz2. Compressing takes ten times as long as the rest."""
    pages = MadeUpWiki(articles, raw_files("te")).xml()
    streams = iter(lambda: "".join(islice(pages, PAGES_PER_STREAM)).encode(), b"")
    path = folder / f"tewiki-20260101-pages-articles.xml{'.bz2' if compressed else ''}"
    with path.open("wb") as file:
        file.writelines(_compressed(streams) if compressed else streams)
    return path


def _compressed(streams: Iterator[bytes]) -> Iterator[bytes]:
    with ThreadPoolExecutor() as threads:
        waiting: deque[Future[bytes]] = deque()
        for stream in streams:
            waiting.append(threads.submit(bz2.compress, stream))
            if len(waiting) > STREAMS_AHEAD:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)


def main(
    articles: int = ARTICLES, *, compressed: bool = False, jobs: int | None = None, dump: Path | None = None
) -> None:
    with scratch() as folder:
        dump = dump or write_wiki(folder, articles, compressed=compressed)
        store, model = folder / "te.db", folder / "te.model"
        options = ("--jobs", jobs) if jobs else ()
        command = "build", "--wiki-dump", dump, "--db", store, "--model", model, *options
        cost = measure(*NAAMKOSH, *command, shows_progress=True)
        built = Store(store)
        figures = {
            "articles": built.pages.count(),
            "dump MB": dump.stat().st_size / 1e6,
            "tokens kept": sum(text.tokens for text in built.texts.summaries()),
            "names": sum(built.names.counts().values()),
            "seconds": cost.seconds,
            "CPU seconds": cost.cpu_seconds,
            "peak MB, largest process": round(cost.largest_megabytes),
            "all processes": round(cost.megabytes),
            "store MB": store.stat().st_size / 1e6,
            "model MB": model.stat().st_size / 1e6,
        }
        print_table(list(figures), [list(figures.values())])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.whole_wiki", description=__doc__)
    parser.add_argument("--articles", type=int, default=ARTICLES, help="the wiki's size (default: %(default)s)")
    parser.add_argument("--bz2", action="store_true", help="compress the dump, as Wikimedia's are")
    parser.add_argument("--jobs", type=int, help="processes for build to use (default: one for each core)")
    parser.add_argument("--dump", type=Path, help="a dump to build from, in place of a new made-up one")
    args = parser.parse_args()
    main(args.articles, compressed=args.bz2, jobs=args.jobs, dump=args.dump)
