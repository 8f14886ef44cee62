import pytest

from naamkosh.db import Store
from naamkosh.resources.entities.knowledge_base import KnowledgeBase

spacy = pytest.importorskip("spacy")
pytest.importorskip("naamkosh.ner.spacy_component")

WORDS = ["कल", "मैच:भारत-नेपाल", "पटना", "में", "होगा"]


@pytest.fixture
def nlp(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return spacy.blank("hi")


def test_a_token_in_which_a_name_starts_is_split(nlp):
    given = spacy.tokens.Doc(nlp.vocab, WORDS)
    text, doc = given.text, nlp.add_pipe("naamkosh")(given)
    assert [span.text for span in doc.ents] == ["भारत", "नेपाल", "पटना"]
    assert doc.text == text
    assert all(0 < span._.score == span._.confidence <= 1 and not span.kb_id_ for span in doc.ents)


def test_a_parsed_text_keeps_its_tokens_and_no_name_is_widened_to_the_left(nlp):
    doc = nlp.add_pipe("naamkosh")(spacy.tokens.Doc(nlp.vocab, WORDS, heads=[4] * 5, deps=["dep"] * 4 + ["ROOT"]))
    assert ([token.text for token in doc], [span.text for span in doc.ents]) == (WORDS, ["पटना"])


def test_names_get_their_entities_ids_also_after_saving(nlp, run, tmp_path):
    (tmp_path / "places.tsv").write_text("पटना\tLOC\n", "utf-8")
    assert run("seeds", "import", "--gazetteer", "places.tsv", "--lang", "hi").status == 0
    patna = KnowledgeBase.of(Store("naamkosh.db")).find("पटना")[0]
    nlp.add_pipe("naamkosh", config={"db": "naamkosh.db"})
    nlp.to_disk("saved")
    for pipeline in nlp, spacy.load("saved"):
        person, place = pipeline("विधायक धनुषधारी यादव पटना में रहते हैं।").ents
        assert (person.kb_id_, person._.link_score) == ("", None)
        assert (place.kb_id_, place._.link_score > 0, place._.score > 0) == (patna.id, True, True)
