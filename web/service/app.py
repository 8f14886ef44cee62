"""The service as a WSGI application. It routes by a dictionary, since a framework costs more than a sentence."""

import json
import logging
import tomllib
from collections.abc import Callable, Collection, Iterable, Mapping
from http import HTTPStatus
from pathlib import Path
from typing import Any, NamedTuple
from wsgiref.types import StartResponse, WSGIEnvironment

from werkzeug.exceptions import Forbidden, HTTPException, MethodNotAllowed, NotFound, RequestEntityTooLarge
from werkzeug.wrappers import Request

from ... import __version__
from ...ner.tagging.outputs import as_json
from ...runtime.errors import NaamkoshError
from ..guard import HEADERS, MAX_REQUEST_BYTES, is_loopback
from ..rendering import FOLDER, render
from . import payloads
from .answers import Answers, NoStoreError
from .reconciliation import PATH, Reconciliation

JSON, HTML = "application/json", "text/html; charset=utf-8"
STATIC = {"base.css": "text/css", "service.css": "text/css", "service.js": "text/javascript"}
ENTITY_PATH = "/entity/"

_PAGE_HEADERS = list(HEADERS.items())
_FRAMED_HEADERS = [(name, value.replace("; frame-ancestors 'none'", "")) for name, value in _PAGE_HEADERS]
"""OpenRefine shows an entity's page in a frame."""
_DATA_HEADERS = [("X-Content-Type-Options", "nosniff"), ("Vary", "Origin")]
_STATUS_LINES = {status.value: f"{status.value} {status.phrase}" for status in HTTPStatus}


class Reply(NamedTuple):
    content: str
    media_type: str = JSON
    status: int = 200
    headers: list[tuple[str, str]] = _DATA_HEADERS


class Route(NamedTuple):
    methods: tuple[str, ...]
    answer: Callable[[WSGIEnvironment], Reply]


_GET, _POST = ("GET", "HEAD"), ("POST",)


class ServiceApp:
    """Any site that the user visits can send requests to loopback, so a page must be on loopback or among `origins`.

    With `is_local`, other hosts' names are refused too, which stops DNS rebinding.
    """

    def __init__(self, answers: Answers, name: str, *, is_local: bool = True, origins: Collection[str] = ()) -> None:
        self._answers, self._name, self._is_local = answers, name, is_local
        self._origins = {origin.rstrip("/") for origin in origins}
        reconciliation = Reconciliation(answers, name)
        self._routes = {
            "/tag": _each_item(payloads.document, answers.tag),
            "/link": _each_item(payloads.document_with_spans, answers.link),
            "/match": _each_item(payloads.query, answers.match),
            "/health": Route(_GET, lambda _: Reply(as_json(answers.health()))),
            "/openapi.json": _fixed(Reply(json.dumps(description(), ensure_ascii=False, indent=1))),
            "/": Route(_GET, self._front_page),
            ENTITY_PATH: Route(_GET, self._entity_page),
            PATH: Route(_GET + _POST, lambda asked: _data(reconciliation.answer(_parameters(asked), _root(asked)))),
            f"{PATH}/properties": _by_parameters(reconciliation.properties),
            f"{PATH}/suggest/entity": _by_parameters(reconciliation.suggest_entity),
            f"{PATH}/suggest/type": _by_parameters(reconciliation.suggest_type),
            f"{PATH}/suggest/property": _by_parameters(reconciliation.suggest_property),
        }
        for file, media_type in STATIC.items():
            content = (FOLDER / "static" / file).read_text("utf-8")
            self._routes[f"/static/{file}"] = _fixed(Reply(content, f"{media_type}; charset=utf-8"))

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        shared_with = []
        try:
            self._check_caller(environ)
            shared_with = [("Access-Control-Allow-Origin", environ.get("HTTP_ORIGIN", "*"))]
            reply = self._reply(environ)
        except HTTPException as error:
            allowed = [header for header in error.get_headers() if header[0] == "Allow"]
            reply = _refusal(error.code or 400, error.description)._replace(headers=_DATA_HEADERS + allowed)
        except NaamkoshError as error:
            reply = _refusal(501 if isinstance(error, NoStoreError) else 400, str(error))
        except Exception:
            logging.getLogger(__name__).exception("%s failed.", environ["PATH_INFO"])
            reply = _refusal(500, "The service failed on this request. Its standard error has the details.")
        body = reply.content.encode(errors="replace")
        own = [("Content-Type", reply.media_type), ("Content-Length", str(len(body)))]
        start_response(_STATUS_LINES[reply.status], own + reply.headers + shared_with)
        return [] if environ["REQUEST_METHOD"] == "HEAD" else [body]

    def _check_caller(self, environ: WSGIEnvironment) -> None:
        host, origin = environ.get("HTTP_HOST", "localhost"), environ.get("HTTP_ORIGIN")
        if self._is_local and not is_loopback(host):
            raise Forbidden(
                "This service answers only as 127.0.0.1 or localhost. Start it with --host for other names."
            )
        if origin and not self._origins & {origin, "*"}:
            page = origin.partition("://")[2]
            if page != host and not is_loopback(page):
                raise Forbidden(f"Pages of {origin} may not call this service. Start it with --allow-origin {origin}.")

    def _reply(self, environ: WSGIEnvironment) -> Reply:
        path, method = environ["PATH_INFO"], environ["REQUEST_METHOD"]
        route = self._routes.get(ENTITY_PATH if path.startswith(ENTITY_PATH) else path.rstrip("/") or "/")
        if route is None:
            raise NotFound(
                "There is nothing at this path. Use /tag, /link, /match, /reconcile, /health or /openapi.json."
            )
        if method == "OPTIONS":
            methods = ("Access-Control-Allow-Methods", ", ".join(route.methods))
            return Reply("{}", headers=[*_DATA_HEADERS, methods, ("Access-Control-Allow-Headers", "*")])
        if method not in route.methods:
            raise MethodNotAllowed(route.methods, f"This path takes {' or '.join(route.methods)}, and not {method}.")
        if (length := _length(environ)) > MAX_REQUEST_BYTES:
            problem = f"The request has {length:,} bytes, and the limit is {MAX_REQUEST_BYTES:,}."
            raise RequestEntityTooLarge(f"{problem} Send it in parts, or use 'naamkosh tag' on a file.")
        return route.answer(environ)

    def _front_page(self, environ: WSGIEnvironment) -> Reply:
        page = render("service.html", name=self._name, root=_root(environ), health=self._answers.health())
        return Reply(page, HTML, headers=_PAGE_HEADERS)

    def _entity_page(self, environ: WSGIEnvironment) -> Reply:
        kb = self._answers.kb
        if not (entity := kb.get(environ["PATH_INFO"].removeprefix(ENTITY_PATH))):
            raise NotFound("The store has no entity with this id. /match finds an entity by its name.")
        return Reply(
            render("service_entity.html", entity=entity, forms=kb.forms_of(entity.id)), HTML, 200, _FRAMED_HEADERS
        )


def description() -> dict[str, Any]:
    """The OpenAPI description."""
    described = tomllib.loads(Path(__file__).with_name("openapi.toml").read_text("utf-8"))
    described["info"]["version"] = __version__
    return described


def _each_item(read: Callable[[Any], Any], work: Callable[[list[Any]], list[payloads.Record]]) -> Route:
    """A route that gives an object for an object, and a list for a list."""

    def answer(environ: WSGIEnvironment) -> Reply:
        given = payloads.parse_json(environ["wsgi.input"].read(_length(environ)))
        replies = work(payloads.items_of(given, read))
        return _data(replies if isinstance(given, list) else replies[0])

    return Route(_POST, answer)


def _by_parameters(work: Callable[[Mapping[str, str]], payloads.Record]) -> Route:
    return Route(_GET, lambda environ: _data(work(_parameters(environ))))


def _fixed(reply: Reply) -> Route:
    return Route(_GET, lambda _: reply)


def _data(value: object) -> Reply:
    return Reply(as_json(value))


def _refusal(status: int, cause: str | None) -> Reply:
    return Reply(as_json({"error": cause}), status=status)


def _length(environ: WSGIEnvironment) -> int:
    return int(environ.get("CONTENT_LENGTH") or 0)


def _parameters(environ: WSGIEnvironment) -> Mapping[str, str]:
    request = Request(environ)
    request.max_form_memory_size = MAX_REQUEST_BYTES
    if request.method == "POST" and {"queries", "extend"}.isdisjoint(request.values) and _length(environ):
        raise NaamkoshError("Send a form with the field 'queries' or 'extend'. For a JSON body, use /match.")
    return request.values


def _root(environ: WSGIEnvironment) -> str:
    return Request(environ).url_root.rstrip("/")
