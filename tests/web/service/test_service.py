import json
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from naamkosh.runtime import NaamkoshError
from naamkosh.web.guard import MAX_REQUEST_BYTES
from naamkosh.web.service.batching import Batcher
from naamkosh.web.service.server import serving

TEXT = "😀 मुख्यमंत्री नीतीश कुमार आज पटना पहुँचे।"


def test_one_document_gives_one_and_a_list_gives_a_list(http, address, starter):
    reply = http.post(f"{address}/tag", json={"text": TEXT}).json()
    assert reply == {"text": TEXT, "spans": [name._asdict() for name in starter.tag(TEXT)]}
    assert [TEXT[span["start"] : span["end"]] for span in reply["spans"]] == ["नीतीश कुमार", "पटना"]
    replies = http.post(f"{address}/tag", json=[{"text": "", "id": 0}, {"text": TEXT}]).json()
    assert replies == [{"text": "", "spans": [], "id": 0}, reply]
    assert http.post(f"{address}/tag", json=[]).json() == []


def test_linking_tags_a_text_or_keeps_its_spans(http, address):
    given = {
        "text": "पटना और कोई",
        "spans": [{"start": 0, "end": 4, "label": "GPE"}, {"start": 8, "end": 11, "label": "X"}],
    }
    kept, tagged, empty = http.post(f"{address}/link", json=[given, {"text": TEXT}, {"text": TEXT, "spans": []}]).json()
    assert [(span["label"], span["name"]) for span in kept["spans"]] == [("GPE", "पटना"), ("X", None)]
    assert [span["name"] for span in tagged["spans"]] == ["नीतीश कुमार", "पटना"]
    assert tagged["spans"][1]["entity"] == kept["spans"][0]["entity"]
    assert empty["spans"] == []


def test_matching(http, address):
    queries = [{"query": "Muzaffarpur"}, {"query": "Patna", "type": "PER"}, {"query": "Patna", "top": 2}]
    found, of_type, two = (reply["matches"] for reply in http.post(f"{address}/match", json=queries).json())
    assert [(each["name"], each["type"]) for each in found] == [("मुज़फ़्फ़रपुर", "LOC")]
    assert (of_type, two[0]["name"]) == ([], "पटना")


@pytest.mark.parametrize(
    ("path", "body", "status", "cause"),
    [
        ("tag", b"", 400, "not JSON"),
        ("tag", b'{"text": "a"', 400, "not JSON"),
        ("tag", b'{"text": "\xff"}', 400, "not UTF-8 at byte 11"),
        ("tag", rb'{"text": "\ud83d"}', 400, "surrogate"),
        ("tag", b'{"text": "a", "id": NaN}', 400, "NaN"),
        ("tag", b'[{"text": "a"}, {"text": 5}]', 400, 'Item 2: There is no string under "text"'),
        pytest.param("tag", b"[" * 100_000, 400, "nested too deeply", id="deep"),
        pytest.param("tag", json.dumps([{"text": ""}] * 10_001), 400, "the limit is 10,000", id="many"),
        pytest.param("tag", json.dumps({"text": "a" * 20_000}), 400, "over 10,000 characters", id="word"),
        pytest.param("tag", b" " * (MAX_REQUEST_BYTES + 1), 413, "the limit is 4,000,000", id="large"),
        ("link", b'{"text": "a", "spans": [{"start": 0, "end": 9}]}', 400, "outside its text"),
        ("link", b'{"text": "a", "spans": 3}', 400, "no list"),
        ("match", b'{"query": "a", "top": 0}', 400, '"top" must be'),
        ("match", b'{"query": "a", "type": "FOOD"}', 400, "No entity has the type FOOD"),
        ("health", b"", 405, "takes GET"),
        ("tags", b"", 404, "Use /tag"),
    ],
)
def test_a_bad_request_is_refused_with_its_cause(http, address, path, body, status, cause):
    reply = http.post(f"{address}/{path}", data=body)
    assert reply.status_code == status
    assert cause in reply.json()["error"]


@pytest.mark.parametrize(
    ("headers", "shared_with"),
    [
        ({}, "*"),
        ({"Origin": "http://127.0.0.1:3333"}, "http://127.0.0.1:3333"),
        ({"Origin": "https://refine.example"}, "https://refine.example"),
        ({"Origin": "https://other.example"}, None),
        ({"Origin": "http://localhost.other.example"}, None),
        ({"Host": "other.example"}, None),
    ],
)
def test_only_pages_of_this_machine_and_allowed_ones_may_call(http, address, headers, shared_with):
    for reply in http.get(f"{address}/health", headers=headers), http.options(f"{address}/tag", headers=headers):
        assert reply.status_code == (200 if shared_with else 403)
        assert reply.headers.get("Access-Control-Allow-Origin") == shared_with


def test_replies_fit_the_openapi_description(http, address):
    jsonschema = pytest.importorskip("jsonschema")
    described = http.get(f"{address}/openapi.json").json()
    bodies = {"/tag": {"text": TEXT}, "/link": [{"text": TEXT}], "/match": {"query": "Patna"}, "/health": None}
    for path, body in bodies.items():
        ((method, operation),) = described["paths"][path].items()
        parts = [(operation["responses"]["200"], http.request(method, address + path, json=body).json())]
        for part, value in parts + ([(operation["requestBody"], body)] if body else []):
            jsonschema.validate(
                value, part["content"]["application/json"]["schema"] | {"components": described["components"]}
            )


def test_waiting_calls_share_a_batch_and_a_fault_reaches_only_its_caller():
    batches, started, may_go = [], Event(), Event()

    def inverses(numbers):
        batches.append(sorted(numbers))
        started.set()
        may_go.wait(60)
        return [1 / number for number in numbers]

    batcher = Batcher(inverses)
    with ThreadPoolExecutor(4) as pool:
        first = pool.submit(batcher, [1])
        started.wait(60)
        others = [pool.submit(batcher, numbers) for numbers in ([2, 4], [0], [5])]
        while batcher._waiting.qsize() < 3:
            may_go.wait(0.01)
        may_go.set()
    batcher.close()
    assert [each.result() for each in (first, others[0], others[2])] == [[1], [0.5, 0.25], [0.2]]
    assert isinstance(others[1].exception(), ZeroDivisionError)
    assert batches[:2] == [[1], [0, 2, 4, 5]]


def test_the_store_is_never_written(served_store, address):
    assert served_store.entities.read()[1].entities == []


def test_a_port_in_use_is_explained(address, starter):
    with pytest.raises(NaamkoshError, match="Give another --port"), serving(None, starter, int(address.split(":")[2])):
        pass


def test_the_command_needs_no_model_or_store_and_stops_cleanly(http, tmp_path):
    command = [sys.executable, "-m", "naamkosh.cli", "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as service:
        try:
            address = service.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:")
            assert http.post(f"{address}/tag", json={"text": TEXT}).json()["spans"][-1]["text"] == "पटना"
            refused = http.post(f"{address}/match", json={"query": "Patna"})
            assert (refused.status_code, "--db" in refused.json()["error"]) == (501, True)
        finally:
            service.send_signal(signal.SIGTERM)
        assert "Traceback" not in service.communicate(timeout=60)[1]
    assert (service.returncode, list(tmp_path.iterdir())) == (0, [])


def test_the_front_page_shows_names_and_matches(page, address):
    expect = pytest.importorskip("playwright.sync_api").expect
    page.goto(address)
    page.fill("#text", TEXT)
    page.press("#text", "Control+Enter")
    expect(page.locator("mark")).to_have_text(["नीतीश कुमार", "पटना"], timeout=60_000)
    expect(page.locator("#tagging .text")).to_have_text(TEXT)
    page.fill("#query", "<i>पटाखा</i>")
    page.press("#query", "Enter")
    expect(page.locator("#matching a").first).to_have_text("<i>पटाखा</i>", timeout=60_000)
    page.goto(f"{address}/{page.locator('#matching a').first.get_attribute('href')}")
    expect(page.locator("h1 bdi")).to_have_text("<i>पटाखा</i>")
