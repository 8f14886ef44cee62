"""Tag, link and match over HTTP, for other programs and for OpenRefine.

The address that it prints has a page to try it on. The store is read at the start, and never written. Ctrl+C stops it.

Example:
  naamkosh serve --db te.db --model te.model --port 8000
  curl 127.0.0.1:8000/tag --json '{"text": "..."}'"""

import argparse
import os
import signal
import time
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import NaamkoshError
from ...runtime.progress import note, warn
from ..options import DEFAULT_MODEL, DEFAULT_STORE, at_least

if TYPE_CHECKING:
    from ...db.store import Store
    from ...ner.tagger import Tagger


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--db", type=Path, help=f"the store (default: {DEFAULT_STORE} if it is there, or else none)")
    parser.add_argument(
        "--model",
        type=Path,
        help=f"a model file, hf://OWNER/REPO or a URL (default: {DEFAULT_MODEL} if it is there, or else the starter)",
    )
    parser.add_argument("--lang", help="the starter's language (default: the store's, or else that of each text)")
    parser.add_argument("--port", type=at_least(0), default=8000, help="0 takes any free one (default: %(default)s)")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    parser.add_argument(
        "--allow-origin",
        action="append",
        default=[],
        metavar="ORIGIN",
        help="a web site whose pages may call the service, or * for all (default: only pages on this machine)",
    )


def run(args: argparse.Namespace) -> None:
    from threadpoolctl import threadpool_limits

    from ...db.store import Store
    from ...web.guard import is_loopback
    from ...web.service.server import serving

    has_store = args.db or os.path.lexists(DEFAULT_STORE)
    store = Store(args.db or DEFAULT_STORE, must_exist=True, read_only=True) if has_store else None
    tagger = _tagger(args, store)
    if store is None:
        note("No store, so the service only tags. --db adds /link, /match and /reconcile.")
    if not is_loopback(args.host):
        warn("Anyone who can reach this address can call the service. It has no passwords and no encryption.")
    with (
        suppress(KeyboardInterrupt),
        threadpool_limits(1, "blas"),  # Waking BLAS's threads takes longer than a few sentences' products do.
        serving(store, tagger, args.port, host=args.host, origins=args.allow_origin) as address,
    ):
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        note("The service is at this address. Ctrl+C stops it.")
        print(address, flush=True)
        while True:
            time.sleep(60)
    note("\nStopped.")


def _tagger(args: argparse.Namespace, store: "Store | None") -> "Tagger | None":
    from ...ner.tagger import Tagger

    if args.model or os.path.lexists(DEFAULT_MODEL):
        return Tagger.load(args.model or DEFAULT_MODEL)
    starter = Tagger.for_language(args.lang) if args.lang else None
    if starter is None and store and store.language:
        with suppress(NaamkoshError):
            starter = Tagger.for_language(store.language)
    language = f"'{starter.language}'" if starter else "each text's own language (--lang sets one, which is quicker)"
    note(f"No model, so this is the starter for {language}. For better names, give --model.")
    return starter
