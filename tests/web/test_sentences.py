import json
import time

import pytest

from naamkosh.db.texts import StoredText
from naamkosh.text import Sentence, Span
from naamkosh.text.raw import corpus_of_text
from naamkosh.web.review import review_app
from naamkosh.web.sentence_views import direction_of

TOKEN = {"X-Token": "secret"}


@pytest.fixture
def client(filled):
    return review_app(filled, "secret").test_client()


def answer(client, words, *spans, **more):
    sentence = {"words": words, "spans": [dict(zip(Span._fields, span, strict=True)) for span in spans]}
    return client.post("/sentence/answer", data={"sentence": json.dumps(sentence), **more}, headers=TOKEN)


def test_an_answer_outlives_a_job_and_a_replaced_corpus(client, store, run, examples):
    assert answer(client, ["మంత్రి", "రాము"], (1, 2, "person")).status_code == 200
    store.texts.clear()
    store.texts.add([StoredText("corpus", "news.txt", corpus_of_text("వేరే వాక్యం."))])
    assert run("induce-patterns", "--corpus", examples / "news.txt", "--jobs", 1).status == 0
    assert store.corrections.sentences("training") == [Sentence(["మంత్రి", "రాము"], [Span(1, 2, "PER")])]


def test_a_later_answer_replaces_an_earlier_and_can_be_withdrawn(client, store):
    answer(client, ["a", "b"], (0, 1, "PER"))
    saved = answer(client, ["a", "b"], (0, 1, "PER"), skip="true").json["id"]
    assert [(each.use, each.sentence.spans) for each in store.corrections.all()] == [("skipped", [])]
    client.post("/sentence/withdraw", data={"id": saved}, headers=TOKEN)
    assert store.corrections.all() == []


@pytest.mark.parametrize(
    ("words", "spans"),
    [
        ([], []),
        ([" "], []),
        ("ab", []),
        ([1], []),
        (["\ud800"], []),
        (["a"], [(0, 2, "PER")]),
        (["a"], [(-1, 1, "PER")]),
        (["a"], [(0, 1, "")]),
        (["a"], [(0, 1.0, "PER")]),
        (["a", "b"], [(0, 2, "PER"), (1, 2, "LOC")]),
    ],
    ids=ascii,
)
def test_a_malformed_answer_is_refused(client, store, words, spans):
    assert answer(client, words, *spans).status_code == 400
    assert store.corrections.all() == []


def test_a_store_without_text_says_so(store):
    client = review_app(store, "secret").test_client()
    while (reply := client.get("/sentence/next", headers=TOKEN).json)["waiting"]:
        time.sleep(0.02)
    assert "it holds no text" in reply["problem"]


def test_most_words_decide_the_direction():
    assert direction_of(["BBC", "کے", "مطابق", "۔"]) == "rtl"
    assert direction_of(["لاہور", "is", "Lahore"]) == "ltr"
