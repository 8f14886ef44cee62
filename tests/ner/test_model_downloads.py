import hashlib
import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

from naamkosh.ner import Tagger, train_ner
from naamkosh.ner.model.downloads import CACHE_VARIABLE
from naamkosh.runtime.errors import NaamkoshError
from naamkosh.text import Sentence, Span

ON_HUB = "/asha/te/resolve/main/naamkosh.model"


@pytest.fixture(scope="module")
def models(tmp_path_factory):
    """The bytes of a model for each of two types."""
    path, saved = tmp_path_factory.mktemp("models") / "model", {}
    for kind in "PER", "LOC":
        train_ner(None, [Sentence(["సీత", "వచ్చింది"], [Span(0, 1, kind)])] * 5, learner="baseline").save(path)
        saved[kind] = path.read_bytes()
    return saved


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server, body = self.server, self.server.files.get(self.path, 404)
        server.tokens.append(self.headers["Authorization"])
        if isinstance(body, str):
            self.reply(302, Location=body)
        elif isinstance(body, int):
            self.reply(body)
        elif (version := f'"{hashlib.sha256(body).hexdigest()}"') == self.headers["If-None-Match"]:
            self.reply(304)
        else:
            server.sent += 1
            self.reply(200, **{"Content-Length": len(body)}, **({"ETag": version} if server.has_versions else {}))
            self.wfile.write(body[: server.cut])

    def reply(self, status, **headers):
        self.send_response(status)
        for header, value in headers.items():
            self.send_header(header, value)
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture
def server(models, tmp_path, monkeypatch):
    """It serves `files`: bytes, a status, or the path to redirect to."""
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url, server.files = f"http://127.0.0.1:{server.server_port}", {ON_HUB: "/blob", "/blob": models["PER"]}
        server.sent, server.tokens, server.cut, server.has_versions = 0, [], None, True
        for name, value in (CACHE_VARIABLE, tmp_path / "cache"), ("HF_ENDPOINT", server.url), ("no_proxy", "127.0.0.1"):
            monkeypatch.setenv(name, str(value))
        for name in "HF_HUB_OFFLINE", "HF_TOKEN":
            monkeypatch.delenv(name, raising=False)
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        yield server
        server.shutdown()
        thread.join()


def test_a_model_is_downloaded_once_and_again_when_it_changes(server, models):
    for place in "hf://asha/te", Path("hf://asha/te"), "hf://asha/te@main/naamkosh.model":
        assert Tagger.load(place).types == ["PER"]
    assert server.sent == 1
    server.files["/blob"] = models["LOC"]
    assert Tagger.load("hf://asha/te").types == ["LOC"]


def test_a_server_without_versions_is_asked_once(server):
    server.has_versions = False
    assert Tagger.load(f"{server.url}/blob").types == Tagger.load(f"{server.url}/blob").types
    assert len(server.tokens) == 1


def test_commands_take_addresses(server, run):
    Path("in.txt").write_text("సీత వచ్చింది", "utf-8")
    Path("in.conll").write_text("సీత B-PER\nవచ్చింది O\n", "utf-8")
    assert run("tag", "--model", f"{server.url}/blob", "in.txt", "--format", "inline").out == "[సీత PER] వచ్చింది\n"
    assert json.loads(run("info", "hf://asha/te", "--format", "json").out)["types"] == ["PER"]
    assert "100.0" in run("evaluate", "--model", "hf://asha/te", "in.conll").out


def test_offline_it_uses_the_cache_or_says_that_it_has_none(server, monkeypatch, caplog):
    Tagger.load("hf://asha/te")
    with monkeypatch.context() as patch:
        patch.setenv("HF_HUB_OFFLINE", "1")
        asked = len(server.tokens)
        assert (Tagger.load("hf://asha/te").types, len(server.tokens)) == (["PER"], asked)
    monkeypatch.setattr(Handler, "do_GET", lambda _: None)
    assert Tagger.load("hf://asha/te").types == ["PER"]
    assert "you seem to be offline. Using the copy in the cache" in caplog.text
    with pytest.raises(NaamkoshError, match=r"hf://asha/other: .*offline, and the model is not in the cache"):
        Tagger.load("hf://asha/other")


@pytest.mark.parametrize(
    ("body", "cause"), [(b"<html>Log in</html>", "not of a page"), (b"PK damaged", "damaged"), (403, "HTTP 403")]
)
def test_what_is_no_model_is_refused_and_the_cached_copy_stays(server, tmp_path, body, cause):
    address = f"{server.url}/blob"
    Tagger.load(address)
    before = {path: path.read_bytes() for path in (tmp_path / "cache").iterdir()}
    server.files["/blob"] = body
    with pytest.raises(NaamkoshError, match=f"{address}: .*{cause}"):
        Tagger.load(address)
    assert {path: path.read_bytes() for path in (tmp_path / "cache").iterdir()} == before


def test_a_download_that_breaks_off_leaves_nothing(server, tmp_path):
    server.cut = 100
    with pytest.raises(NaamkoshError, match="broke off"):
        Tagger.load("hf://asha/te")
    assert not list((tmp_path / "cache").iterdir())


def test_a_repositorys_only_model_is_found_by_any_name(server):
    def listing(*names):
        return json.dumps({"siblings": [{"rfilename": name} for name in names]}).encode()

    server.files |= {"/a/one/resolve/main/te.model": "/blob"}
    server.files["/api/models/a/one/revision/main"] = listing("README.md", "te.model")
    server.files["/api/models/a/two/revision/main"] = listing("te.model", "hi.model")
    assert Tagger.load("hf://a/one").types == ["PER"]
    for address, cause in ("hf://a/two", "te.model, hi.model"), ("hf://a/none", "HTTP 404"), ("hf://a", "OWNER/REPO"):
        with pytest.raises(NaamkoshError, match=cause):
            Tagger.load(address)


def test_the_hubs_token_goes_to_the_hub_alone_and_secrets_stay_out_of_messages(server, monkeypatch):
    monkeypatch.setenv("HF_TOKEN", "made-up")
    Tagger.load(f"{server.url}/blob")
    Tagger.load("hf://asha/te")
    assert server.tokens[:2] == [None, "Bearer made-up"]
    with pytest.raises(NaamkoshError) as refusal:
        Tagger.load(f"{server.url.replace('//', '//me:secret@')}/missing?key=secret")
    assert "secret" not in str(refusal.value)
