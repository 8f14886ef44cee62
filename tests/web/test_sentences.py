import json
import time

import pytest

from naamkosh.db.texts import StoredText
from naamkosh.ner import train_ner
from naamkosh.ner.active.reserve import Reserve
from naamkosh.text import Sentence, Span
from naamkosh.text.corpus import Corpus
from naamkosh.text.raw import corpus_of_text
from naamkosh.text.spans import sentence_id
from naamkosh.web.review import review_app
from naamkosh.web.views.sentences import direction_of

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
        (["a"], [(0, 1, "OTHER")]),
        (["a"], [(0, 1.0, "PER")]),
        (["a", "b"], [(0, 2, "PER"), (1, 2, "LOC")]),
    ],
    ids=ascii,
)
def test_a_malformed_answer_is_refused(client, store, words, spans):
    assert answer(client, words, *spans).status_code == 400
    assert store.corrections.all() == []


def test_only_sentences_that_the_page_drew_are_for_testing_and_a_pasted_one_shows_its_answer(store):
    texts = [["a", f"w{number}", f"v{number}"] for number in range(120)]
    store.texts.add([StoredText("corpus", "a.txt", Corpus.of(texts))])
    tagger = train_ner(None, [Sentence(["a", "b"], [Span(1, 2, "PER")])], recipe="baseline")
    client = review_app(store, "secret", tagger).test_client()
    while client.get("/sentence/progress", headers=TOKEN).json["busy"]:
        time.sleep(0.05)
    assert "retrains after 14 more answers" in client.get("/sentence/progress", headers=TOKEN).json["html"]
    reserve = Reserve(store)
    drawn = next(words for words in texts if reserve.has(sentence_id(words)))
    pasted = next(words for number in range(999) if reserve.has(sentence_id(words := ["b", f"x{number}"])))
    answer(client, drawn, (0, 1, "ORG"))
    answer(client, pasted)
    assert store.corrections.uses() == {sentence_id(drawn): "testing", sentence_id(pasted): "training"}
    (again,) = client.post("/tag", data={"text": " ".join(drawn)}, headers=TOKEN).json["sentences"]
    assert (again["use"], again["spans"]) == ("testing", [{"start": 0, "end": 1, "type": "ORG"}])


def test_a_store_without_text_says_so(store):
    client = review_app(store, "secret").test_client()
    while (reply := client.get("/sentence/next", headers=TOKEN).json)["waiting"]:
        time.sleep(0.02)
    assert "it holds no text" in reply["problem"]


def test_most_words_decide_the_direction():
    assert direction_of(["BBC", "کے", "مطابق", "۔"]) == "rtl"
    assert direction_of(["لاہور", "is", "Lahore"]) == "ltr"
