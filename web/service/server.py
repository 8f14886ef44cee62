"""The service on waitress, a production WSGI server."""

import logging
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from threading import Thread
from typing import Any

from waitress.channel import HTTPChannel
from waitress.server import create_server
from waitress.wasyncore import close_all

from ...db.store import Store
from ...ner.tagger import Tagger
from ...runtime.errors import display_name
from ..guard import LOOPBACK, MAX_REQUEST_BYTES, is_loopback
from ..sockets import listening_socket
from .answers import Answers
from .app import ServiceApp

THREADS = 16
"""They mostly wait for the one that tags, so this is the most requests that can share a batch."""
CONNECTIONS = 500
"""Open at once. That stays below the usual limit of 1,024 files for a process."""
SENT_AT_ONCE = 1 << 16
"""Bytes that a socket takes without waiting."""
READ_LIMIT = 16 * MAX_REQUEST_BYTES
"""An oversize request is read up to this length, since a client that is cut off while it sends never sees the cause."""


class _Channel(HTTPChannel):
    def writable(self) -> bool:
        """While a thread sends its reply, waitress would spin on the socket. The thread wakes it when done."""
        is_sending = self.requests and self.total_outbufs_len < SENT_AT_ONCE
        return bool(self.will_close or (not is_sending and super().writable()))


@contextmanager
def serving(
    store: Store | None = None,
    tagger: Tagger | None = None,
    port: int = 0,
    *,
    host: str = LOOPBACK,
    origins: Collection[str] = (),
) -> Iterator[str]:
    """Answer /tag, /link, /match and /reconcile over HTTP for the length of the block.

    Args:
        store: the store whose entities are linked and matched. It is read now, and never written.
        tagger: the tagger. Without one, each text goes to the starter of its own language.
        port: the port, or 0 for any free one.
        host: the address to listen on. Anyone who can reach it can call the service.
        origins: web sites, besides those on loopback, whose pages may call it. `*` stands for all.

    Yields:
        The service's address.

    Raises:
        NaamkoshError: when the store cannot be read, or the port cannot be listened on.

    Example:
        >>> import requests
        >>> with serving(store, tagger) as address:
        ...     requests.post(f"{address}/match", json={"query": "Kakinada"}).json()["matches"][0]["name"]
        'కాకినాడ'
    """
    # Requests that wait for a thread are no fault.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    if store and not store.database.is_read_only:
        store = Store(store.path, read_only=True)
    with listening_socket(host, port) as listening, closing(Answers(store, tagger)) as answers:
        address, port = listening.getsockname()[:2]
        name = display_name(store.path.name) if store else ""
        app = ServiceApp(answers, name, is_local=is_loopback(address), origins=origins)
        channels: dict[int, Any] = {}
        limits: dict[str, Any] = {
            "threads": THREADS,
            "connection_limit": CONNECTIONS,
            "max_request_body_size": READ_LIMIT,
        }
        server: Any = create_server(app, channels, sockets=[listening], ident="naamkosh", **limits)
        server.channel_class = _Channel
        thread = Thread(target=server.run, daemon=True)
        thread.start()
        try:
            yield f"http://[{address}]:{port}" if ":" in address else f"http://{address}:{port}"
        finally:
            server.task_dispatcher.shutdown()
            server.trigger.pull_trigger(lambda: close_all(channels))
            thread.join()
