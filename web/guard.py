"""Who may use the review page. Any site that the user visits can send requests to loopback, so each is checked."""

import re
import secrets

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ..runtime.errors import NaamkoshError

LOOPBACK = "127.0.0.1"
MAX_REQUEST_BYTES = 4_000_000
"""Room for a long pasted text. A larger request is refused unread."""

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_LOOPBACK_HOST = re.compile(r"(?:localhost|127(?:\.\d{1,3}){3}|\[::1\])(?::\d+)?|::1", re.IGNORECASE)


def is_loopback(host: str) -> bool:
    """Whether a host, with or without a port, is this machine by a name that no DNS server can give another meaning."""
    return bool(_LOOPBACK_HOST.fullmatch(host))


def guard(app: Flask, token: str) -> None:
    """Refuse other hosts' names, which stops DNS rebinding, and requests without the token. Errors are plain text."""
    app.config.update(MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES, MAX_FORM_MEMORY_SIZE=MAX_REQUEST_BYTES)

    @app.before_request
    def check() -> None:
        if not is_loopback(request.host):
            abort(403, f"This page answers only as {LOOPBACK} or localhost.")
        # No cookie holds the token: a browser would send it to every other server on loopback too.
        given = request.args.get("token") if request.endpoint == "index" else request.headers.get("X-Token")
        if request.endpoint != "static" and not secrets.compare_digest((given or "").encode(), token.encode()):
            abort(403, "The token is missing or out of date. Open the address that 'naamkosh review' printed.")

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> Response:
        too_long = isinstance(error, RequestEntityTooLarge)
        message = "That is too much text for this box. Use 'naamkosh tag'." if too_long else error.description
        return Response(message, error.code, mimetype="text/plain")

    @app.errorhandler(NaamkoshError)
    def explain(error: NaamkoshError) -> Response:
        return Response(str(error), 400, mimetype="text/plain")
