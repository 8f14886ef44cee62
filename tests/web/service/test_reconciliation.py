import json

import pytest


def test_a_client_library_reconciles_a_column(address, monkeypatch):
    reconciler, pandas = pytest.importorskip("reconciler"), pytest.importorskip("pandas")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    column = pandas.Series(["Muzaffarpur", "पटना", "مظفر پور"])
    found = reconciler.reconcile(column, type_id="LOC", reconciliation_endpoint=f"{address}/reconcile")
    assert list(found["name"]) == ["मुज़फ़्फ़रपुर", "पटना", "मुज़फ़्फ़रपुर"]
    assert set(found["type_id"]) == {"LOC"}
    assert found["match"].all()


def test_every_route_of_the_manifest_answers(http, address):
    manifest = http.get(f"{address}/reconcile").json()
    assert manifest["versions"] == ["0.2"]
    assert [kind["id"] for kind in manifest["defaultTypes"]] == ["entity", "LOC", "ORG", "PER"]

    def suggested(kind, **parameters):
        service = manifest["suggest"][kind]
        return http.get(service["service_url"] + service["service_path"], params=parameters).json()["result"]

    (patna, *_) = suggested("entity", prefix="पटन")
    assert patna["name"] == suggested("entity", prefix="Patna")[0]["name"] == "पटना"
    assert suggested("entity", prefix=patna["id"])[0] == patna
    assert [each["id"] for each in suggested("type", prefix="lo") + suggested("property", prefix="wikid")] == [
        "LOC",
        "wikidata",
    ]
    assert suggested("type", prefix="", cursor=3) == [{"id": "PER", "name": "PER"}]
    preview = http.get(manifest["preview"]["url"].replace("{{id}}", patna["id"]))
    assert "पटना" in preview.text
    assert "frame-ancestors" not in preview.headers["Content-Security-Policy"]
    proposal = manifest["extend"]["propose_properties"]
    properties = http.get(proposal["service_url"] + proposal["service_path"]).json()["properties"]
    extend = json.dumps({"ids": [patna["id"], "gone"], "properties": properties})
    rows = http.post(f"{address}/reconcile", data={"extend": extend}).json()["rows"]
    assert (rows[patna["id"]]["type"], rows[patna["id"]]["page"], rows["gone"]["forms"]) == ([{"str": "LOC"}], [], [])


def test_a_batch_by_get_or_post(http, address):
    queries = {
        "a": {"query": "Nitish Kumar", "type": "entity"},
        "b": {"query": "Nitin Kumari"},
        "c": {"properties": []},
    }
    form = {"queries": json.dumps(queries)}
    results = http.post(f"{address}/reconcile", data=form).json()
    assert results == http.get(f"{address}/reconcile", params=form).json()
    assert [[each["match"] for each in results[name]["result"]][:1] for name in "abc"] == [[True], [False], []]


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ({"queries": "{"}, "'queries' is not JSON"),
        ({"queries": "[]"}, "must be an object"),
        ({"queries": '{"a": {"query": "x", "limit": "2"}}'}, '"limit" must be'),
        ({"extend": '{"ids": [], "properties": [{"id": "P31"}]}'}, "no property 'P31'"),
        ({"query": "x"}, "the field 'queries'"),
    ],
)
def test_a_bad_request_is_refused_with_its_cause(http, address, form, cause):
    reply = http.post(f"{address}/reconcile", data=form)
    assert (reply.status_code, cause in reply.json()["error"]) == (400, True)
