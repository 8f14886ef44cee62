import pytest

from naamkosh.db import Name, Pattern
from naamkosh.db.pages import StoredPage
from naamkosh.db.seeds import Seed
from naamkosh.db.texts import StoredText
from naamkosh.text.raw import corpus_of_text

TEXT = "మంత్రి రాము, గోవాలో ఉన్నారు.\nమంత్రి వచ్చారు.\nమహాగోవా పెద్దది.\n2 సార్లు వర్షం పడింది.\n" + "అది " * 20 + "గోవా"


@pytest.fixture(autouse=True)
def learned(store):
    store.language = "te"
    store.texts.add([StoredText("corpus", "news.txt", corpus_of_text(TEXT))])
    why = {"categories": ["రాష్ట్రాలు"], "seeds": ["కేరళ", "బీహార్"]}
    store.names.replace("wiki", [Name("గోవా", "LOC", 0.9, "wiki", "tewiki", "గోవా (రాష్ట్రం)", evidence=why)])
    why = {"patterns": ["<NAME> ఉన్నారు"]}
    store.names.replace("patterns", [Name("గోవా", "PER", 0.4, "patterns", "default", "", 2, 7, why)])
    row = Pattern("{designations} <NAME>", "PER", positive=3, precision=0.75, evidence={"found": ["రాము"]})
    store.patterns.replace([row])
    store.seeds.add([Seed("కేరళ", "LOC")])
    store.pages.replace([StoredPage(0, "వర్షం", ["వాతావరణం"])])


def test_a_name_has_its_entries_their_evidence_and_its_sentences(run):
    assert run("explain", "గోవా").out.splitlines() == [
        "గోవా",
        "",
        "LOC: a seed, from: pack",
        "",
        "LOC: score 0.90, from Wikipedia (tewiki)",
        "  page: గోవా (రాష్ట్రం)",
        "  categories: రాష్ట్రాలు",
        "  seeds: కేరళ | బీహార్",
        "",
        "PER: score 0.40, learned from the text (default), round 2, 7 mentions",
        "  patterns: <NAME> ఉన్నారు",
        "",
        "In the text:",
        "  మంత్రి రాము, [గోవాలో] ఉన్నారు.",
        "  … " + "అది " * 12 + "[గోవా]",
    ]


@pytest.mark.parametrize("arguments", [["1"], ["--pattern", "1"], ["{designations}  <NAME>"]])
def test_a_pattern_shows_what_it_found_and_where_else_it_stands(run, arguments):
    out = run("explain", *arguments).out
    assert "PER: id 1, estimated precision 0.75" in out
    assert out.endswith("found: రాము\n\nIn the text:\n  మంత్రి [రాము], గోవాలో ఉన్నారు.\n  మంత్రి [వచ్చారు].\n")


@pytest.mark.parametrize(
    ("subject", "said"),
    [
        ("కేరళ", "LOC: a seed"),
        ("వర్షం", "gave no name with this spelling\n  categories: వాతావరణం"),
        ("<NAME> అది", "[అది] అది"),
        ("పెద్దది", "No job has stored this name"),
        ("{number} <NAME> పడింది", "2 [సార్లు వర్షం] పడింది."),
    ],
)
def test_what_is_in_no_table_is_explained_too(run, subject, said):
    assert said in run("explain", subject).out


def test_a_decision_is_shown(run):
    run("reject", "గోవా")
    assert "Rejected on " in run("explain", "గోవా").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["జాబిలిపల్లె"], "knows nothing of 'జాబిలిపల్లె'"),
        (["<NAME>"], "knows nothing"),
        (["9" * 30], "has no id 999"),
        (["--pattern", "గోవా"], "is no pattern"),
        ([" "], "The name is empty"),
    ],
)
def test_unknown_subjects_are_refused(run, arguments, message):
    outcome = run("explain", *arguments)
    assert outcome.status == 1
    assert message in outcome.err
