"""A socket to listen on, or the reason why there is none."""

import errno
import os
import socket

from ..runtime.errors import NaamkoshError

LAST_PORT = 65_535


def listening_socket(host: str, port: int) -> socket.socket:
    """Port 0 is any free one."""
    if not 0 <= port <= LAST_PORT:
        raise NaamkoshError(f"There is no port {port}. Give --port a number up to {LAST_PORT}, or leave it out.")
    try:
        return socket.create_server((host.strip("[]"), port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        if number in (errno.EADDRINUSE, errno.EACCES):
            problem = (
                f"Cannot listen on port {port}: {os.strerror(number)}. Give another --port, or 0 for any free one."
            )
        else:
            problem = f"Cannot listen on '{host}'. Give --host an address of this machine, or leave it out."
        raise NaamkoshError(problem) from None
