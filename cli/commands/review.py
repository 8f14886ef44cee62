"""Open a local page on which to correct sentences, and to judge names and patterns.

Each answer is saved at once, and later jobs build on it. The page retrains the tagger as you go, and shows how good it
is. Ctrl+C stops the page.

Example:
  naamkosh review --db te.db --model te.model"""

import argparse
import time
from contextlib import suppress
from pathlib import Path

from ...runtime.progress import note
from ..options import add_store, at_least, open_store, suggest_next


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_store(parser)
    parser.add_argument("--model", type=Path, help="the tagger to start from (default: the page trains one)")
    parser.add_argument("--output", type=Path, metavar="FILE", help="save each retrained tagger to this file")
    parser.add_argument("--port", type=at_least(0), default=0, help="the port on 127.0.0.1 (default: a free one)")
    parser.add_argument("--no-browser", action="store_true", help="print the address, and open no browser")


def run(args: argparse.Namespace) -> None:
    import webbrowser

    from ...ner.tagger import Tagger
    from ...web.server import serving_review

    store = open_store(args, must_exist=True)
    tagger = Tagger.load(args.model) if args.model else None
    note("Reading the store.")
    answers = store.corrections.all()
    with serving_review(store, tagger, args.port, output=args.output) as address, suppress(KeyboardInterrupt):
        note("The review page is at this address. Ctrl+C stops it.")
        print(address, flush=True)
        if not args.no_browser:
            webbrowser.open(address)
        while True:
            time.sleep(60)
    note("\nStopped. Every decision is saved.")
    suggest_next(args, "induce-patterns" if store.corrections.all() == answers else "train-ner")
