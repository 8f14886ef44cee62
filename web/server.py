"""The review page's server, on loopback only."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Thread

from werkzeug.serving import WSGIRequestHandler, make_server

from ..db.store import Store
from ..ner.tagger import Tagger
from ..runtime.errors import NaamkoshError, StrPath
from ..runtime.writing import check_writable
from .guard import LOOPBACK
from .review import review_app
from .sockets import listening_socket


class _QuietHandler(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """A line for each key pressed would bury the page's address."""


@contextmanager
def serving_review(
    store: Store, tagger: Tagger | None = None, port: int = 0, *, output: StrPath | None = None
) -> Iterator[str]:
    """Serve the review page for the length of the block.

    Args:
        store: the store that is shown, and that keeps the answers.
        tagger: the tagger to start from. The page retrains it on the corrected sentences.
        port: the port on 127.0.0.1, or 0 for any free one.
        output: a file to which each retrained tagger is saved.

    Yields:
        The page's address, with its token.

    Raises:
        NaamkoshError: when the port cannot be listened on, or the output cannot be written.

    Example:
        >>> with serving_review(store) as address:
        ...     address.startswith("http://127.0.0.1:")
        True
    """
    if output:
        check_writable(output)
    token = secrets.token_urlsafe(24)
    # Werkzeug ends the process if it cannot listen, so the socket is made here.
    with listening_socket(LOOPBACK, port) as listening:
        # A store is checked for damage before its first write, which the first decision should not have to wait for.
        if store.database.exists:
            with suppress(NaamkoshError), store.writing():
                pass
        app = review_app(store, token, tagger, output)
        server = make_server(LOOPBACK, port, app, threaded=True, request_handler=_QuietHandler, fd=listening.fileno())
        thread = Thread(target=server.serve_forever, args=[0.05], daemon=True)
        thread.start()
        try:
            yield f"http://{LOOPBACK}:{listening.getsockname()[1]}/?token={token}"
        finally:
            server.shutdown()
            thread.join()
