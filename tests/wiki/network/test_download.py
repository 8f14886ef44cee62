import bz2
import hashlib
import json
import random
import threading

import pytest

from naamkosh.runtime.errors import NaamkoshError
from naamkosh.wiki import download

CONTENT = random.Random(0).randbytes(300_000)
PACKED = bz2.compress(b"<mediawiki>" * 1000)
TABLES = "page_props", "langlinks"
CONTACT = "me@example.org"
EXPORTS = "/other/mediawiki_content_current/tewiki/"
NAME = "tewiki-20260101-pages-articles.xml.bz2"


def listing(*folders):
    return "".join(f'<a href="{folder}/">{folder}/</a>\n' for folder in ("..", *folders, "latest")).encode()


def status(state, name=NAME):
    files = {name: {"size": len(CONTENT), "sha1": hashlib.sha1(CONTENT).hexdigest()}}
    return json.dumps({"jobs": {"articlesdump": {"status": state, "files": files}}}).encode()


class Mirror:
    """A classic dump that is complete, and a newer one that is not. `faults` answer the next requests for the dump."""

    def __init__(self):
        self.files = {
            "/tewiki/": listing("20260101", "20260201"),
            "/tewiki/20260101/dumpstatus.json": status("done"),
            "/tewiki/20260201/dumpstatus.json": status("in-progress"),
            f"/tewiki/20260101/{NAME}": CONTENT,
        }
        self.faults, self.requests = [], []

    def __call__(self, request):
        if request.path not in self.files:
            return 404, {}, b""
        body = self.files[request.path]
        if request.path.endswith(".bz2"):
            self.requests.append(request.headers)
            if self.faults:
                return self.faults.pop(0)
        if "Range" in request.headers:
            rest = body[int(request.headers["Range"][len("bytes=") : -1]) :]
            return 206 if rest else 416, {}, rest
        return 200, {}, body


@pytest.fixture
def mirror(serve):
    mirror = Mirror()
    mirror.url = serve(mirror)
    return mirror


@pytest.fixture
def fetch(mirror, tmp_path):
    return lambda code="te": download(code, tmp_path, contact=CONTACT, base_url=mirror.url)


def test_the_command_takes_the_newest_complete_dump_once(run, mirror, tmp_path):
    for _ in range(2):
        outcome = run("download", "te", "--contact", CONTACT, "--base-url", mirror.url)
        assert outcome.out == f"{NAME}\n"
        assert f"Next: build-gazetteer --wiki-dump {NAME}" in outcome.err
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [(NAME, CONTENT)]
    (request,) = mirror.requests
    assert CONTACT in request["User-Agent"]


def test_a_newer_export_is_taken_with_all_its_parts(mirror, fetch):
    parts = {"tewiki-2026-03-01-p1p9.xml.bz2": b"one", "tewiki-2026-03-01-p10p20.xml.bz2": b"two"}
    folder = f"{EXPORTS}2026-03-01/xml/bzip2/"
    sums = "".join(f"{hashlib.sha256(content).hexdigest()}  {name}\n" for name, content in parts.items())
    mirror.files |= {EXPORTS: listing("2026-03-01", "2026-04-01"), f"{folder}SHA256SUMS": sums.encode()}
    mirror.files |= {folder + name: content for name, content in parts.items()}
    assert {path.name: path.read_bytes() for path in fetch()} == parts


def test_a_broken_connection_is_resumed(mirror, fetch):
    mirror.faults = [(200, {"Content-Length": len(CONTENT)}, CONTENT[:200_000])]
    assert fetch()[0].read_bytes() == CONTENT
    assert int(mirror.requests[1]["Range"][len("bytes=") : -1]) > 100_000


@pytest.mark.parametrize("left", [CONTENT[:1000], CONTENT, b"spoilt"], ids=["a start", "all", "spoilt"])
@pytest.mark.parametrize("faults", [[], [(200, {}, CONTENT)]], ids=["ranges", "no ranges"])
def test_whatever_an_earlier_run_left_the_file_is_right(mirror, fetch, tmp_path, left, faults):
    (tmp_path / f".{NAME}.part").write_bytes(left)
    mirror.faults = list(faults)
    assert fetch()[0].read_bytes() == CONTENT
    assert mirror.requests[0]["Range"] == f"bytes={len(left)}-"


def test_a_wrong_checksum_leaves_no_file(mirror, fetch, tmp_path):
    mirror.faults = [(200, {}, CONTENT[::-1])]
    with pytest.raises(NaamkoshError, match="does not match its checksum"):
        fetch()
    assert not list(tmp_path.iterdir())


def test_another_file_of_that_name_is_kept(fetch, tmp_path):
    (tmp_path / NAME).write_bytes(b"mine")
    with pytest.raises(NaamkoshError, match="with other content"):
        fetch()
    assert (tmp_path / NAME).read_bytes() == b"mine"


def test_it_waits_as_long_as_the_server_asks(mirror, fetch, waits):
    mirror.faults = [(429, {"Retry-After": 17}, b""), (503, {}, b"")]
    fetch()
    assert waits == [17, 10]


def test_it_gives_up_on_a_silent_server(serve, tmp_path, monkeypatch, waits):
    monkeypatch.setattr("naamkosh.wiki.network.client.TIMEOUT", 0.05)
    with pytest.raises(NaamkoshError, match="no answer"):
        download("te", tmp_path, contact=CONTACT, base_url=serve(lambda _: threading.Event().wait()))
    assert waits == [5, 10, 20, 40]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (status("failed"), "no complete dump of tewiki"),
        (b"<html>", "not in the form that is known"),
        (status("done", "../dump.xml.bz2"), "no plain file name"),
    ],
)
def test_a_server_that_differs_is_named(mirror, fetch, content, message):
    mirror.files["/tewiki/20260101/dumpstatus.json"] = content
    with pytest.raises(NaamkoshError, match=message):
        fetch()


def test_an_unknown_language_and_a_missing_contact_are_refused(run, mirror, fetch):
    with pytest.raises(NaamkoshError, match="no dump of zxxwiki"):
        fetch("zxx")
    assert "Give --contact" in run("download", "te", "--base-url", mirror.url).err
    assert not mirror.requests


def test_build_takes_a_languages_code(run, mirror, examples, tmp_path):
    name, xml = "tewiki-2026-03-01-p1p99.xml.bz2", bz2.compress((examples / "tewiki.xml").read_bytes())
    folder = f"{EXPORTS}2026-03-01/xml/bzip2/"
    sums = f"{hashlib.sha256(xml).hexdigest()}  {name}\n".encode()
    mirror.files |= {EXPORTS: listing("2026-03-01"), folder + "SHA256SUMS": sums, folder + name: xml}
    outcome = run("build", "--wiki-dump", "te", "--contact", CONTACT, "--base-url", mirror.url)
    assert outcome.status == 0, outcome.err
    assert {name, "naamkosh.db", "naamkosh.model"} <= {path.name for path in tmp_path.iterdir()}


@pytest.mark.parametrize(("code", "wiki"), [("bho", "bhwiki"), ("nb", "nowiki"), ("be-tarask", "be_x_oldwiki")])
def test_a_wiki_is_known_from_its_languages_code(mirror, fetch, code, wiki):
    mirror.files = {path.replace("/tewiki/", f"/{wiki}/"): content for path, content in mirror.files.items()}
    assert fetch(code)[0].read_bytes() == CONTENT


def test_a_listed_file_that_is_missing_gives_way_to_the_other_layout(mirror, fetch, tmp_path):
    folder, first = f"{EXPORTS}2026-03-01/xml/bzip2/", "tewiki-2026-03-01-p1p9.xml.bz2"
    sums = "".join(f"{hashlib.sha256(b'a').hexdigest()}  {name}\n" for name in (first, first.replace("p1p9", "p9p99")))
    mirror.files |= {EXPORTS: listing("2026-03-01"), f"{folder}SHA256SUMS": sums.encode(), folder + first: b"a"}
    assert fetch() == list(tmp_path.glob("tewiki*")) == [tmp_path / NAME]
    del mirror.files[f"/tewiki/20260101/{NAME}"]
    (tmp_path / NAME).unlink()
    with pytest.raises(NaamkoshError, match="lists this file but does not have it"):
        fetch()


@pytest.mark.parametrize("is_export_newer", [False, True])
def test_the_tables_are_put_beside_the_dump(mirror, fetch, tmp_path, is_export_newer):
    names, path = [f"tewiki-20260101-{table}.sql.gz" for table in TABLES], "/tewiki/20260101/dumpstatus.json"
    jobs = json.loads(mirror.files[path])["jobs"]
    jobs |= {name: json.loads(status("done", name))["jobs"]["articlesdump"] for name in names}
    mirror.files |= {path: json.dumps({"jobs": jobs}).encode()} | {
        f"/tewiki/20260101/{name}": CONTENT for name in names
    }
    dump = "tewiki-2026-03-01-p1p9.xml.bz2" if is_export_newer else NAME
    if is_export_newer:
        folder, sums = f"{EXPORTS}2026-03-01/xml/bzip2/", f"{hashlib.sha256(b'a').hexdigest()}  {dump}\n".encode()
        mirror.files |= {EXPORTS: listing("2026-03-01"), f"{folder}SHA256SUMS": sums, folder + dump: b"a"}
    assert fetch() == [tmp_path / dump]
    assert [(tmp_path / name).read_bytes() for name in names] == [CONTENT] * 2


@pytest.mark.parametrize(
    ("facts", "check"),
    [
        ({"md5": hashlib.md5(PACKED).hexdigest(), "sha1": None}, "its MD5 sum"),
        ({"size": len(PACKED)}, "its size"),
        ({}, "decompressing it"),
    ],
)
def test_without_a_sha_sum_the_next_best_check_is_made(run, mirror, tmp_path, facts, check):
    jobs = {"articlesdump": {"status": "done", "files": {NAME: facts}}}
    mirror.files |= {"/tewiki/20260101/dumpstatus.json": json.dumps({"jobs": jobs}).encode()}
    mirror.files[f"/tewiki/20260101/{NAME}"] = PACKED
    mirror.faults = [(200, {}, PACKED[:-9])]
    command = "download", "te", "--contact", CONTACT, "--base-url", mirror.url
    assert "was dropped" in run(*command).err
    assert f"checked by {check}" in run(*command).err
    assert (tmp_path / NAME).read_bytes() == PACKED
