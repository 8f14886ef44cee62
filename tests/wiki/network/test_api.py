import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

import pytest

from naamkosh.db import Store
from naamkosh.db.seeds import Seed
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.wiki import Api, build_gazetteer
from naamkosh.wiki.network.client import SECONDS_BETWEEN_QUERIES
from naamkosh.wiki.network.contacts import contact_for

MEDIAWIKI = Path("/usr/share/mediawiki")
CONTACT = "me@example.org"


@pytest.fixture
def mediawiki(tmp_path, examples, waits):
    """The address of `api.php` on a real MediaWiki of this test's own, which holds the sample dump."""
    if not (shutil.which("php") and MEDIAWIKI.is_dir()):
        pytest.skip("needs Debian's mediawiki, php-cli and php-sqlite3")
    home = tmp_path / "mediawiki"
    home.mkdir()
    settings = home / "LocalSettings.php"
    environment = os.environ | {"MW_CONFIG_FILE": str(settings)}

    def maintain(script, *arguments):
        command = ["php", MEDIAWIKI / "maintenance" / script, *arguments]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout + done.stderr

    places = f"--dbpath={home}", f"--confpath={home}", "--server=http://127.0.0.1"
    maintain("install.php", "--dbtype=sqlite", *places, "--lang=te", "--pass=only-for-this-test", "Sample", "Admin")
    with settings.open("a") as file:
        file.write(f"$wgCacheDirectory = '{home}'; $wgJobRunRate = 0; $wgDisableSearchUpdate = true;\n")
    maintain("importDump.php", examples / "tewiki.xml")
    command = ["php", "-q", "-S", "127.0.0.1:0", "-t", MEDIAWIKI]
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0] + "/api.php"
        finally:
            server.terminate()


def test_a_real_mediawiki_gives_what_its_dump_gives(run, mediawiki, examples, store, tmp_path):
    outcome = run("build-gazetteer", "--api", "--base-url", mediawiki, "--contact", CONTACT)
    assert outcome.status == 0, outcome.err
    assert store.language == "te"
    from_dump = Store(tmp_path / "dump.db")
    build_gazetteer(from_dump, [examples / "tewiki.xml"])
    fetched = {page.title: page.categories for page in store.pages.all(0) if page.redirect is None}
    assert len(fetched) > 60
    assert fetched == {title: from_dump.pages.find(title).categories for title in fetched}
    assert store.pages.redirects() == from_dump.pages.redirects()
    names = {(name.name, name.type) for name in store.names.all()}
    assert {("అంబటి రాయుడు", "PER"), ("వైజాగ్", "LOC"), ("కెనరా బ్యాంకు", "ORG")} <= names


def test_categories_that_span_replies_are_joined(shared, serve):
    recorded = json.loads((shared / "data/wiki/api/continuation.json").read_text("utf-8"))
    replies = {entry["params"].get("clcontinue"): entry["reply"] for entry in recorded if "titles" in entry["params"]}
    forms = []

    def answer(request):
        forms.append(form := dict(parse_qsl(request.body.decode())))
        return 200, {}, json.dumps(replies[form.get("clcontinue")] if "titles" in form else {}).encode()

    pages = Api(CONTACT, serve(answer)).pages("te", ["ర\u0c46\u0c56లు", "a|b"])
    found = {page.title: page for page in pages}
    expected = {}
    for page in (page for reply in replies.values() for page in reply["query"]["pages"] if page.get("ns") == 0):
        expected.setdefault(page["title"], set()).update(
            c["title"].partition(":")[2] for c in page.get("categories", ())
        )
    assert all(set(found[title].categories) == names for title, names in expected.items() if names)
    assert "లేని పేజీ" not in found
    assert (found["గౌతమి"].redirect, found["గోదావరి చరిత్ర"].redirect) == ("గోదావరి", "")
    assert found["దాచిన మొలకలు"].hidden
    assert forms[0]["titles"] == "ర\u0c48లు"
    assert forms[1]["continue"] == "||"


def test_it_waits_out_lag_and_rate_limits_and_asks_for_fifty_titles(serve, waits):
    refusals = [(200, {"Retry-After": 7}, b'{"error": {"code": "maxlag", "info": "lagged"}}'), (429, {}, b"Slow down")]
    sizes = []

    def answer(request):
        if refusals:
            return refusals.pop(0)
        sizes.append(len(dict(parse_qsl(request.body.decode()))["titles"].split("|")))
        return 200, {}, b'{"query": {}}'

    Api(CONTACT, serve(answer)).pages("te", map(str, range(120)))
    assert (waits, sizes) == ([7, 10], [50, 50, 20])


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        ((200, {}, b"<html>"), "address of api.php"),
        ((200, {}, b'{"error": {"code": "readapidenied", "info": "Log in"}}'), "Log in"),
        ((200, {}, b'{"continue": {"continue": "||"}}'), "repeats one reply"),
        ((200, {}, b'{"query": {}}'), "No seed is an article"),
        ((403, {}, b""), "HTTP 403"),
    ],
)
def test_a_failing_api_leaves_no_store(serve, store, reply, message):
    with pytest.raises(NaamkoshError, match=message):
        build_gazetteer(store, api=Api(CONTACT, serve(lambda _: reply)), language="te", seeds=[Seed("గోదావరి", "LOC")])
    assert not store.path.exists()


def test_requests_keep_their_distance_and_survive_a_redirect(serve, monkeypatch):
    seen, pauses = [], []
    clock = SimpleNamespace(monotonic=lambda: sum(pauses), sleep=pauses.append)
    monkeypatch.setattr("naamkosh.wiki.network.client.time", clock)
    monkeypatch.setattr("naamkosh.wiki.network.client.SECONDS_BETWEEN_QUERIES", SECONDS_BETWEEN_QUERIES)

    def answer(request):
        if request.path != "/moved":
            return 301, {"Location": "/moved"}, b""
        seen.append((b"titles=" in request.body, request.headers["Promise-Non-Write-API-Action"]))
        return 200, {}, b'{"query": {}}'

    Api(CONTACT, serve(answer)).pages("te", map(str, range(60)))
    assert seen == [(True, "true")] * 2
    assert len(pauses) == 4
    assert min(pauses[1:]) >= 60 / 200


def test_it_rests_after_a_slow_reply(serve, monkeypatch):
    serving, pauses = [], []
    clock = SimpleNamespace(monotonic=lambda: sum(serving) + sum(pauses), sleep=pauses.append)
    monkeypatch.setattr("naamkosh.wiki.network.client.time", clock)

    def answer(_):
        serving.append([1.5, 0.5, 0][len(serving)])
        return 200, {}, b'{"query": {}}'

    Api(CONTACT, serve(answer)).pages("te", map(str, range(120)))
    assert pauses == [0, 5, 0]


def test_it_fetches_wikidata_items_and_english_titles(serve):
    page = {
        "ns": 0,
        "title": "గయ",
        "pageprops": {"wikibase_item": "Q7"},
        "langlinks": [{"lang": "en", "title": "Gaya"}],
    }
    api = Api(CONTACT, serve(lambda _: (200, {}, json.dumps({"query": {"pages": [page]}}).encode())))
    assert api.fetch("te", ["గయ"])[1] == [("గయ", "Gaya", "language", "en", 1), ("గయ", "Q7", "wikidata", "", 1)]


def test_it_fetches_the_articles_under_a_types_category(serve):
    members = {
        "Category:Rivers": [(0, "Son"), (14, "వర్గం:Streams")],
        "Category:Streams": [(0, "Musi"), (14, "వర్గం:Rivers")],
    }

    def answer(request):
        form = dict(parse_qsl(request.body.decode()))
        listed = [{"ns": namespace, "title": title} for namespace, title in members.get(form.get("cmtitle"), ())]
        pages = [{"ns": 0, "title": title} for title in form.get("titles", "").split("|")]
        return 200, {}, json.dumps({"query": {"categorymembers": listed, "pages": pages}}).encode()

    pages, _ = Api(CONTACT, serve(answer)).fetch("te", [], ["వర్గం:Rivers"])
    assert [page[:3] for page in pages] == [
        (0, "Musi", []),
        (0, "Son", []),
        (14, "Rivers", ["Streams"]),
        (14, "Streams", ["Rivers"]),
    ]


def test_a_failed_run_goes_on_from_what_it_had_fetched(serve, tmp_path):
    asked, journal = [], tmp_path / "replies"

    def answer(request):
        asked.append(titles := dict(parse_qsl(request.body.decode()))["titles"].split("|"))
        pages = [{"ns": 0, "title": title} for title in titles]
        return (403, {}, b"") if len(asked) == 3 else (200, {}, json.dumps({"query": {"pages": pages}}).encode())

    api, seeds = Api(CONTACT, serve(answer)), list(map(str, range(120)))
    with pytest.raises(NaamkoshError, match="What was fetched is kept"):
        api.pages("te", seeds, journal=journal)
    journal.write_text(journal.read_text() + '\n["half a li')
    assert {page.title for page in api.pages("te", seeds, journal=journal)} == set(seeds)
    assert list(map(len, asked)) == [50, 50, 20, 20]
    assert not journal.exists()


@pytest.mark.parametrize(
    ("contact", "sent"),
    [
        ("User:రా ము", "(https://meta.wikimedia.org/wiki/User:%E0%B0%B0%E0%B0%BE_%E0%B0%AE%E0%B1%81)"),
        ("wikipedia:hi; User:क", "(https://hi.wikipedia.org/wiki/User:%E0%A4%95)"),
        ("[[User:Ada B]]", "([[User:Ada B]])"),
        ("(wikipedia:te; User:Ada)", "(wikipedia:te; User:Ada)"),
        ("https://example.org/~ada", "(https://example.org/~ada)"),
    ],
)
def test_contacts_are_sent_as_wikimedia_knows_them(serve, contact, sent):
    agents = []
    url = serve(lambda request: agents.append(request.headers["User-Agent"]) or (200, {}, b"{}"))
    Api(contact, url).language()
    assert f" {sent} " in agents[0]


@pytest.mark.parametrize("contact", ["you@example.org", "YOUR_EMAIL", "@ada", "ada@home", "ftp://a.b", "User:", ""])
def test_other_contacts_are_refused_before_any_request(serve, contact):
    requests = []
    with pytest.raises(NaamkoshError, match="Give --contact"):
        Api(contact, serve(requests.append)).language()
    assert not requests


def test_an_example_domain_is_no_contact_for_wikimedia():
    url = Api(CONTACT).url("bho")
    assert urlsplit(url).hostname == "bh.wikipedia.org"
    with pytest.raises(NaamkoshError, match="is an example"):
        contact_for(url, CONTACT)
