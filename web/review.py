"""The review page: its routes and its frame."""

from flask import Flask

from ..db.store import Store
from ..ner.active.session import LabellingSession
from ..ner.tagger import Tagger
from ..runtime.errors import StrPath, display_name
from .guard import guard
from .lists.catalogue import ORDERS, STATES
from .rendering import compile_templates, direction_of_patterns, render
from .views.entities import EntityViews
from .views.growing import GrowingViews
from .views.lists import ListViews
from .views.pasted import PastedText
from .views.sentences import SentenceViews
from .views.types import TypeViews

LISTS = "/<any(name, pattern):kind>"


def review_app(store: Store, token: str, tagger: Tagger | None = None, output: StrPath | None = None) -> Flask:
    """The page as a WSGI application, which answers only requests that carry `token`. The lists are read now."""
    app, lists, types = Flask(__name__), ListViews(store), TypeViews(store)
    session = LabellingSession(store, tagger if tagger and tagger.types else None, output)
    sentences, entities, growing = SentenceViews(store, session), EntityViews(store, lists), GrowingViews(store, lists)
    guard(app, token)

    @app.get("/")
    def index() -> str:
        """Loading the page looks at the store afresh, so that it shows what a job has done since."""
        catalogues, answers, newest = lists.refreshed(), store.corrections.all(), session.tagger
        labelled = [span.type for answer in answers for span in answer.sentence.spans]
        listed = [kind for catalogue in catalogues.values() for kind in catalogue.types]
        return render(
            "review.html",
            store=display_name(store.path.name),
            language=store.language or "",
            direction=direction_of_patterns(catalogues["pattern"].entries.keys),
            token=token,
            catalogues=catalogues,
            orders=ORDERS,
            states=STATES,
            types=types.in_order([*listed, *(newest.types if newest else ()), *labelled]),
            labelled=sum(answer.use != "skipped" for answer in answers),
            first_tab="sentence" if newest and store.texts.summaries() else "name",
            tally=lists.tally(),
        )

    app.post("/tag")(PastedText(store, tagger, lists, session).tag)
    app.post("/type/add")(types.add)
    app.get(f"{LISTS}/rows")(lists.rows)
    app.get(f"{LISTS}/evidence")(lists.evidence)
    app.get(f"{LISTS}/precision")(lists.precision)
    app.post(f"{LISTS}/decide")(lists.decide)
    app.post(f"{LISTS}/decide-many")(lists.decide_many)
    app.get("/sentence/next")(sentences.next)
    app.get("/sentence/stored")(sentences.stored)
    app.get("/sentence/answers")(sentences.answers)
    app.get("/sentence/progress")(sentences.progress)
    app.get("/sentence/type")(types.spell)
    app.post("/sentence/answer")(sentences.answer)
    app.post("/sentence/withdraw")(sentences.withdraw)
    app.post("/sentence/retrain")(sentences.retrain)
    app.get("/entity/rows", endpoint="entity_rows")(entities.rows)
    app.get("/entity/detail")(entities.detail)
    app.post("/entity/edit")(entities.edit)
    app.post("/entity/undo")(entities.undo)
    app.post("/grow/seeds")(growing.add_seeds)
    app.post("/grow/remove-seed")(growing.remove_seed)
    app.post("/grow/batch")(growing.batch)
    app.post("/grow/judge")(growing.judge)
    lists.refreshed()
    compile_templates()
    return app
