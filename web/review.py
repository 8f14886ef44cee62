"""The review page: its routes, which read the store and record decisions."""

import threading
from dataclasses import fields
from typing import Any, get_args

from flask import Flask, abort, request

from ..db.decisions import Kind
from ..db.store import Store
from ..db.texts import TextSummary
from ..ner.tagger import Tagger
from ..resources.curation import decisions
from ..resources.curation.explanations import explain_name, explain_pattern
from ..resources.matching.concordance import Concordance
from ..runtime.errors import display_name
from .catalogue import ORDERS, STATES, Filter, ReviewList, Row
from .guard import guard
from .highlight import pieces
from .lookup import look_up
from .rendering import templates

KINDS: tuple[Kind, ...] = get_args(Kind)
SAMPLES = 6


def review_app(store: Store, token: str, tagger: Tagger | None = None) -> Flask:
    """The page as a WSGI application, which answers only requests that carry `token`."""
    app, review = Flask(__name__), _Review(store, token, tagger)
    guard(app, token)
    app.add_url_rule("/", view_func=review.index)
    app.add_url_rule("/<any(name, pattern):kind>/rows", view_func=review.rows)
    app.add_url_rule("/<any(name, pattern):kind>/evidence", view_func=review.evidence)
    app.add_url_rule("/<any(name, pattern):kind>/decide", view_func=review.decide, methods=["POST"])
    app.add_url_rule("/tag", view_func=review.tag, methods=["POST"])
    return app


class _Review:
    """The views. Each but `index` answers with JSON, whose `html` the page puts in place."""

    def __init__(self, store: Store, token: str, tagger: Tagger | None) -> None:
        self._store, self._token, self._tagger = store, token, tagger
        self._catalogues: dict[Kind, ReviewList] = {}
        self._text: Concordance | None = None
        self._text_of: list[TextSummary] = []
        self._reading_text = threading.Lock()

    def index(self) -> str:
        """Loading the page reads the store afresh, so that it shows what a job has done since."""
        self._catalogues = {kind: ReviewList(self._store, kind) for kind in KINDS}
        return templates.get_template("review.html").render(
            store=display_name(self._store.path.name),
            token=self._token,
            catalogues=self._catalogues,
            orders=ORDERS,
            states=STATES,
            has_model=self._tagger is not None,
            tally=self._tally(),
        )

    def rows(self, kind: Kind) -> dict[str, Any]:
        wanted = Filter(**{field.name: request.args.get(field.name, "") for field in fields(Filter)})
        if (order := request.args.get("order", next(iter(ORDERS)))) not in ORDERS:
            abort(400, f"There is no order '{order}'.")
        start = request.args.get("start", 0, type=int)
        page = self._catalogue(kind).page(wanted, self._store.decisions.on(kind), order, start)
        return {"html": _render("rows.html", kind=kind, rows=page.rows), "total": page.total, "next": page.next}

    def evidence(self, kind: Kind) -> dict[str, Any]:
        explain = explain_name if kind == "name" else explain_pattern
        explanation = explain(self._store, request.args["subject"], SAMPLES, self._concordance())
        return {"html": _render("evidence.html", it=explanation, type=request.args.get("type", ""))}

    def decide(self, kind: Kind) -> dict[str, Any]:
        """Put an entry into a state. The decision is in the store before the answer leaves."""
        entry, state = self._catalogue(kind).entries.get(request.form["key"]), request.form["state"]
        if entry is None or state not in STATES:
            abort(400, "The list has no such entry. Reload the page.")
        if state == "accepted":
            its_type = request.form.get("type") or entry.type
            decisions.accept(self._store, entry.text, type=its_type, pattern=kind == "pattern")
        elif state == "rejected":
            self._store.decisions.reject(kind, entry.text)
        else:
            self._store.decisions.undo(kind, entry.text)
        row = Row.of(entry, self._store.decisions.on(kind).get(entry.key))
        return {"html": _render("rows.html", kind=kind, rows=[row]), "tally": self._tally()}

    def tag(self) -> dict[str, Any]:
        text = request.form["text"]
        names = self._catalogue("name").entries.values()
        entities = self._tagger.tag(text) if self._tagger else look_up(self._store, names, text)
        return {"html": _render("pasted.html", pieces=pieces(text, entities), count=len(entities))}

    def _catalogue(self, kind: Kind) -> ReviewList:
        return self._catalogues.get(kind) or self._catalogues.setdefault(kind, ReviewList(self._store, kind))

    def _concordance(self) -> Concordance:
        with self._reading_text:
            if (texts := self._store.texts.summaries()) != self._text_of or self._text is None:
                self._text, self._text_of = Concordance.of(self._store), texts
            return self._text

    def _tally(self) -> str:
        accepted = [made.accepted for kind in KINDS for made in self._store.decisions.on(kind).values()]
        return f"{accepted.count(True):,} accepted · {accepted.count(False):,} rejected"


def _render(template: str, **values: object) -> str:
    return templates.get_template(template).render(**values)
