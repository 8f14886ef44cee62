import pytest

from naamkosh.db import Name, Pattern


@pytest.fixture(autouse=True)
def learned(store):
    store.names.replace("patterns", [Name("గోవా", "LOC", 0.6, "patterns"), Name("సోమవారం", "LOC", 0.9, "patterns")])
    store.patterns.replace([Pattern("శ్రీ <NAME>", "PER")])


def test_accept_reject_and_undo(run, store):
    assert run("accept", "గోవా").out == "Accepted as LOC: గోవా\n"
    assert run("accept", "ఇస్రో", "--type", "organisation").out == "Accepted as ORG: ఇస్రో\n"
    assert run("accept", "--pattern", "1").out == "Accepted as PER: శ్రీ <NAME>\n"
    run("reject", "సోమవారం")
    assert {name.name for name in store.names.all()} == {"గోవా", "ఇస్రో"}
    assert "Decisions: 3 accepted, 1 rejected" in run("status").out
    run("undo", "--pattern", "శ్రీ <NAME>")
    assert store.patterns.accepted() == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["accept", "గోవా", "ఇస్రో"], "no type for 'ఇస్రో'"),
        (["reject", "--pattern", "1", "7"], "no pattern '7'"),
        (["reject", " "], "The name is empty"),
        (["undo", "గోవా"], "no decision on 'గోవా'"),
        (["reject", "గోవా", "--db", "other.db"], "other.db: there is no store here"),
    ],
)
def test_one_bad_subject_records_nothing(run, store, arguments, message):
    outcome = run(*arguments)
    assert outcome.status == 1
    assert message in outcome.err
    assert store.decisions.on("name") == store.decisions.on("pattern") == {}
