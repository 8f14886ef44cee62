import pytest

from naamkosh.db import Name
from naamkosh.resources import add_sentences
from naamkosh.resources.exchange.answers import accepted_names
from naamkosh.text import Sentence, Span, read_sentences


@pytest.mark.parametrize("form", ["conll", "jsonl", "doccano"])
def test_exported_sentences_read_back_the_same(run, store, tmp_path, form):
    sentences = [
        Sentence(["মন্ত্রী", "রহিম", "খান", "ঢাকায়"], [Span(1, 3, "PER"), Span(3, 4, "LOC")]),
        Sentence(["না", "।"], []),
    ]
    add_sentences(store, sentences)
    add_sentences(store, [test := Sentence(["لاہور", "میں"], [Span(0, 1, "LOC")])], for_testing=True)
    store.corrections.record([Sentence(["x"], [])], "skipped")
    assert run("export", "sentences", "--format", form, "--output", "train").status == 0
    assert run("export", "sentences", "--for-testing", "--format", form, "--output", "test").status == 0
    assert (read_sentences(tmp_path / "train"), read_sentences(tmp_path / "test")) == (sentences, [test])


def test_a_sentence_for_testing_stays_so_when_it_is_imported_again(store):
    add_sentences(store, [Sentence(["in", "york"], [])], for_testing=True)
    assert add_sentences(store, [mended := Sentence(["in", "york"], [Span(1, 2, "LOC")])]) == 1
    assert [each[:2] for each in store.corrections.all()] == [(mended, "testing")]


def test_the_accepted_names_export_by_themselves(run, store):
    store.names.replace("list", [Name(name, "LOC", 1, "list") for name in ("york", "rye")])
    store.decisions.accept("name", "Acme", "ORG")
    store.decisions.reject("name", "rye")
    assert [name[:2] for name in accepted_names(store)] == [("Acme", "ORG")]
    assert [line.split("\t")[0] for line in run("export", "names", "--accepted").out.splitlines()[1:]] == ["Acme"]
