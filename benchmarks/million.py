"""A store with a million names: filling it, opening it, exporting it, matching it, and reviewing it."""

import random
import time
from collections.abc import Iterator
from pathlib import Path

from flask.testing import FlaskClient

from naamkosh.db import Store
from naamkosh.db.texts import StoredText
from naamkosh.text.formats.token_lists import corpus_of_tokens
from naamkosh.web.review import review_app

from .costs import measure
from .harness import NAAMKOSH, labelled_set, print_table, scratch
from .speed import token_file

NAMES = 1_000_000
TYPES = "PER", "LOC", "ORG"


def name_list(path: Path, tokens: Path) -> Path:
    """Distinct names of two or three of the text's own words, so that the matcher has many beginnings to follow."""
    words = sorted({word for word in tokens.read_text("utf-8").split() if word[0].isalpha()})
    draw, names = random.Random(0), dict[str, str]()
    while len(names) < NAMES:
        names[" ".join(draw.choices(words, k=draw.randint(2, 3)))] = draw.choice(TYPES)
    path.write_text("".join(f"{name}\t{kind}\n" for name, kind in names.items()), "utf-8")
    return path


def rows(folder: Path) -> Iterator[list[object]]:
    tokens, store, model = token_file(folder / "hi.tokens"), folder / "million.db", folder / "million.model"
    commands = {
        "seeds import": ("seeds", "import", "--gazetteer", name_list(folder / "names.tsv", tokens), "--db", store),
        "status": ("status", "--db", store),
        "export names": ("export", "names", "--db", store),
        "train-ner": ("train-ner", "--train", labelled_set("hi-ilner").train, "--db", store, "--model", model),
        "tag": ("tag", "--model", model, tokens, "--input-format", "conll"),
    }
    for job, command in commands.items():
        cost = measure(*NAAMKOSH, *command)
        yield [job, cost.seconds, round(cost.megabytes)]


def page_rows(store: Store, tokens: Path) -> Iterator[list[object]]:
    """The processor time of the review page's answers, with 1,000 decisions made. The last row is the baseline."""
    corpus = corpus_of_tokens(tokens.read_text("utf-8"))
    store.texts.add([StoredText("corpus", tokens.name, corpus)])
    keys = [name.key for name in store.names.stored()]
    store.decisions.record_all("name", ((key, "PER") for key in keys[:1000]))
    word, name = corpus.words[corpus.counts.argsort()[-20]], keys[-1]
    started = time.process_time()
    client = review_app(store, "token").test_client()
    yield ["starting", round(1000 * (time.process_time() - started))]

    def timed(title: str, path: str, **values: object) -> list[object]:
        """A path that starts with `!` is posted to. An answer that only says to wait is asked for again."""
        method, query, form = ("POST", None, values) if path[0] == "!" else ("GET", values, None)
        started, headers = time.process_time(), {"X-Token": "token"}
        while True:
            answer = client.open(path.lstrip("!"), method=method, query_string=query, data=form, headers=headers)
            assert answer.status_code == 200, answer.text
            if not (answer.json or {}).get("waiting"):
                return [title, round(1000 * (time.process_time() - started))]

    yield timed("the page", "/", token="token")
    yield timed("a list", "/name/rows", state="undecided")
    yield timed("a type and a score", "/name/rows", type="LOC", least_score=0.5, order="best score")
    yield timed("a search for a word", "/name/rows", search=word)
    yield timed("a search for a letter", "/name/rows", search=word[0])
    yield timed("one pattern's names", "/name/rows", found_by=f"{word} <NAME>")
    yield timed("precision", "/name/precision")
    yield timed("evidence", "/name/evidence", subject=name)
    yield timed("a decision", "!/name/decide", key=name, state="rejected")
    yield timed("a pasted text", "!/tag", text=" ".join(corpus.words_between(0, 200)))
    yield timed("growing: reading the text, and a first batch", "!/grow/batch", type="PER")
    yield timed("growing: an answer", "!/grow/judge", type="PER", text=word, answer="no")
    yield timed("growing: the next batch", "!/grow/batch", type="PER")
    yield timed("entities: grouping them, in the background", "/entity/rows")
    yield timed("entities: doubtful merges", "/entity/rows", view="doubts")
    yield timed("entities: all", "/entity/rows", view="all")
    yield timed("entities: a search", "/entity/rows", view="all", search=word)
    yield timed("entities: one", "/entity/detail", id=_first_id(client))
    yield timed("entities: a merge", "!/entity/edit", action="merge", entity=keys[-2], other=keys[-3])
    started = time.process_time()
    found = sum(word in key for key in keys)
    yield [f"a Python loop that only finds the word's {found:,} names", round(1000 * (time.process_time() - started))]


def _first_id(client: FlaskClient) -> str:
    rows = client.get("/entity/rows?view=all", headers={"X-Token": "token"}).get_json()["html"]
    return str(rows.partition('data-ids="')[2].partition('"')[0])


def main() -> None:
    with scratch() as folder:
        print_table(["job", "seconds", "peak MB"], rows(folder))
        print_table(["review page", "ms"], page_rows(Store(folder / "million.db"), folder / "hi.tokens"))


if __name__ == "__main__":
    main()
