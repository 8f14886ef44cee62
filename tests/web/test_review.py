import json
import re
import signal
import socket
import subprocess
import sys
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
import requests

from naamkosh.db import Name, Seed
from naamkosh.db.texts import StoredText
from naamkosh.ner import Entity
from naamkosh.text.raw import corpus_of_text
from naamkosh.web.lists.catalogue import PAGE_SIZE, Filter, ReviewList
from naamkosh.web.review import review_app

TOKEN = {"X-Token": "secret"}
REJECT = {"key": "గోవా", "state": "rejected"}


@pytest.fixture
def client(filled):
    return review_app(filled, "secret").test_client()


def listed(client, kind="name", **query):
    return re.findall('data-text="(.*?)"', client.get(f"/{kind}/rows", query_string=query, headers=TOKEN).json["html"])


@pytest.mark.parametrize(
    "headers", [{}, {"X-Token": "wrong"}, {"X-Token": "é"}, TOKEN | {"Host": "localhost.invalid"}], ids=str
)
def test_requests_need_the_token_and_a_loopback_host(client, store, headers):
    assert client.post("/name/decide", data=REJECT, headers=headers).status_code == 403
    assert client.get("/name/rows", headers=headers).status_code == 403
    assert client.get("/", headers=headers, query_string={"token": headers.get("X-Token")}).status_code == 403
    assert store.decisions.on("name") == {}
    assert client.post("/name/decide", data=REJECT, headers=TOKEN).status_code == 200


def test_orders_and_filters(client, store):
    assert listed(client) == ["సోమవారం", "రాము", "గోవా"]
    assert listed(client, order="best score") == ["గోవా", "రాము", "సోమవారం"]
    assert listed(client, search="గో\u200cవ") == ["గోవా"]
    assert listed(client, "pattern", search="మంత్రి <NAME>") == ["మంత్రి &lt;NAME&gt;"]
    assert listed(client, source="wiki") == []
    store.decisions.accept("name", "రాము", "PER")
    assert listed(client, type="PER") == listed(client, state="accepted") == ["రాము"]


def test_a_search_finds_hyphenated_names_and_seeds_and_tells_of_decided_ones(client, store):
    store.names.replace("list", [Name("Guinea-Bissau", "LOC", 0.8, "list")])
    client.get("/", query_string={"token": "secret"})
    assert listed(client, search="guinea-bis") == listed(client, search="guinea bissau") == ["Guinea-Bissau"]
    store.seeds.add([Seed("Zanskar", "LOC")])
    assert listed(client, search="zans") == ["Zanskar"]
    assert "Zanskar" not in listed(client)
    client.post("/name/decide", data={"key": "zanskar", "state": "rejected"}, headers=TOKEN)
    found = client.get("/name/rows", query_string={"search": "zans", "state": "undecided"}, headers=TOKEN).json
    assert (found["total"], found["elsewhere"]) == (0, {"rejected": 1})


def test_undoing_brings_back_a_verdict_s_place_in_the_sample(client, store):
    client.post("/name/decide", data=REJECT, headers=TOKEN)
    answer = client.post("/name/decide-many", data={"to": "accepted"}, headers=TOKEN).json
    assert len(store.bulk_decisions.keys("name")) == 3
    client.post("/name/decide-many", data={"verdicts": json.dumps(answer["before"])}, headers=TOKEN)
    assert (list(store.decisions.on("name")), store.bulk_decisions.keys("name")) == (["గోవా"], set())


def test_every_name_has_a_reason(client, store):
    store.names.replace("patterns", [Name("కొత్త గోవా", "LOC", 0.5, "patterns", evidence={"patterns": [""]})])
    store.names.replace("list", [Name("Leh", "LOC", 0.8, "list", "towns.tsv")])
    learned, given = (
        client.get("/name/evidence", query_string={"subject": name}, headers=TOKEN).json["html"]
        for name in ("కొత్త గోవా", "Leh")
    )
    assert re.search("(?s)No accepted pattern found it.*shares a word with the seeds.*>గోవా<", learned)
    assert "The imported list has it" in given


def test_scores_filter_the_list(client):
    assert listed(client, least_score=0.6) == ["రాము", "గోవా"]
    assert listed(client, least_score=0.55, most_score=0.9) == ["రాము"]
    assert listed(client, least_score="", most_score=0.5) == ["సోమవారం"]


def test_all_that_pass_a_filter_are_decided_at_once_and_can_be_brought_back(client, store):
    store.decisions.accept("name", "రాము", "PER")
    earlier = {key: made.type for key, made in store.decisions.on("name").items()}
    answer = client.post("/name/decide-many", data={"most_score": 0.9, "to": "rejected"}, headers=TOKEN).json
    assert {key: made.type for key, made in store.decisions.on("name").items()} == {"రాము": "", "సోమవారం": ""}
    client.post("/name/decide-many", data={"verdicts": json.dumps(answer["before"])}, headers=TOKEN)
    assert {key: made.type for key, made in store.decisions.on("name").items()} == earlier


def test_a_bad_verdict_among_many_records_none(client, store):
    verdicts = json.dumps([["గోవా", "rejected", ""], ["ఇస్రో", "rejected", ""]])
    assert client.post("/name/decide-many", data={"verdicts": verdicts}, headers=TOKEN).status_code == 400
    assert store.decisions.on("name") == {}


@pytest.mark.parametrize(
    ("pattern", "found"),
    [("mayor <NAME>", {"ann lee", "bo"}), ("<NAME> said", {"ann lee", "cy"}), ("mayor <NAME> said", {"ann lee"})],
)
def test_a_pattern_s_names_are_all_the_listed_ones_in_its_slot(store, pattern, found):
    text = "mayor ann lee said so\nmayor bo left\nthen cy said no\nmayor nobody said\ndee left the mayor\nsaid dee"
    store.texts.add([StoredText("corpus", "news.txt", corpus_of_text(text))])
    store.names.replace(
        "list", [Name(name, "PER", 0.5, "list") for name in ("ann lee", "ann", "lee", "bo", "cy", "dee")]
    )
    assert set(listed(review_app(store, "secret").test_client(), found_by=pattern)) == found


def test_names_that_their_source_did_not_count_come_first_where_the_text_has_them_often(store):
    store.texts.add([StoredText("corpus", "news.txt", corpus_of_text("bath is warm\na bath\nin york"))])
    store.names.replace("list", [Name(name, "LOC", 1, "list") for name in ("leeds", "york", "bath")])
    assert listed(review_app(store, "secret").test_client()) == ["bath", "york", "leeds"]


def test_a_reload_reads_the_names_again_when_as_many_others_have_replaced_them(client, store):
    store.names.replace("patterns", [Name(name, "LOC", 0.5, "patterns") for name in "abc"])
    client.get("/", query_string={"token": "secret"})
    assert listed(client) == ["a", "b", "c"]


def test_pages_skip_nothing_while_decisions_empty_the_list(store):
    store.names.replace("wiki", (Name(f"n{number}", "LOC", 0.5, "wiki") for number in range(PAGE_SIZE + 5)))
    catalogue, undecided = ReviewList(store, "name"), Filter(state="undecided")
    first = catalogue.page(undecided, {}, "commonest")
    store.decisions.reject("name", "n0")
    second = catalogue.page(undecided, store.decisions.on("name"), "commonest", first.next)
    assert [row.entry.key for row in first.rows + second.rows] == [f"n{number}" for number in range(PAGE_SIZE + 5)]
    assert (second.total, second.next) == (PAGE_SIZE + 4, None)


@pytest.mark.parametrize(
    ("path", "data", "message"),
    [
        ("/name/decide", {"key": "ఇస్రో", "state": "accepted"}, "no such entry"),
        ("/tag", {"text": "అ" * 500_000}, "too much text"),
        ("/name/decide-many", {"verdicts": "[1]"}, "not a list of keys"),
        ("/name/decide-many", {"to": "sideways"}, "no such entry"),
    ],
    ids=["unknown entry", "long text", "malformed verdicts", "unknown state"],
)
def test_bad_requests_get_a_plain_message(client, path, data, message):
    assert message in client.post(path, data=data, headers=TOKEN).text


def test_pasted_text_is_tagged_by_the_model_if_there_is_one(filled):
    tagger = SimpleNamespace(
        types=["ORG"], model=None, abbreviations=set(), tag=lambda text: [Entity(0, 2, "ORG", "ab", 0.5)]
    )
    page = review_app(filled, "secret", tagger).test_client().post("/tag", data={"text": "ab గోవా"}, headers=TOKEN)
    assert re.findall('data-type="(.*?)"', page.json["html"]) == ["ORG"]
    assert [(each["words"], each["spans"]) for each in page.json["sentences"]] == [
        (["ab", "గోవా"], [{"start": 0, "end": 1, "type": "ORG"}])
    ]


@pytest.mark.parametrize("text", ["", " \n", "\u200c", "."])
def test_pasted_text_may_have_no_words(client, text):
    assert "0 names" in client.post("/tag", data={"text": text}, headers=TOKEN).json["html"]


def test_the_command_serves_on_loopback_until_interrupted(filled):
    command = [sys.executable, "-m", "naamkosh.cli", "review", "--no-browser", "--db", filled.path]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            address = server.stdout.readline().strip()
            assert urlsplit(address).hostname == "127.0.0.1"
            with requests.Session() as session:
                session.trust_env = False
                assert "Tag a text" in session.get(address, timeout=60).text
        finally:
            server.send_signal(signal.SIGINT)
        assert "Every decision is saved" in server.stderr.read()
    assert server.returncode == 0


def test_a_port_in_use_is_named(run, filled):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = run("review", "--no-browser", "--port", taken.getsockname()[1])
    assert outcome.status == 1
    assert "Give another --port" in outcome.err
