"""Download the newest complete dump of a language's Wikipedia.

A broken download goes on where it stopped. A file gets its name once it passes its check. The wiki's site information,
page properties and interlanguage links are put beside the dump, where build-gazetteer finds them.

Example:
  naamkosh download te --contact YOUR_EMAIL"""

import argparse
import shlex
from pathlib import Path

from ...runtime.progress import note
from ..options import add_contact


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("language", help="the language's Wikipedia code, such as te")
    parser.add_argument("--folder", type=Path, default=Path(), help="where to put the files (default: here)")
    parser.add_argument("--base-url", metavar="URL", help="a mirror to use in place of Wikimedia's dump server")
    add_contact(parser)


def run(args: argparse.Namespace) -> None:
    from ...wiki.network.downloads import DUMPS_URL, download

    files = download(args.language, args.folder, contact=args.contact, base_url=args.base_url or DUMPS_URL)
    print(*files, sep="\n")
    note(f"Next: build-gazetteer --wiki-dump {shlex.join(map(str, files))}")
