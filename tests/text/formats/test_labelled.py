import contextlib
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.runtime import NaamkoshError
from naamkosh.text.formats.ssf import NESTED
from naamkosh.text.labelled import read_labelled, read_pos

SENTENCES = [(["రామ", "రావు", "వచ్చారు"], [(0, 2, "PER")]), (["గోవా", "."], [(0, 1, "LOC")])]
ROWS = [("రామ", "B-PER"), ("రావు", "I-PER"), ("వచ్చారు", "O"), None, ("గోవా", "B-LOC"), (".", "O")]


def lines(template, blank="\n"):
    numbered = zip(ROWS, [1, 2, 3, 0, 1, 2], [1, 1, 1, 0, 2, 2], strict=True)
    return "".join(template.format(*row, n=n, s=s) + "\n" if row else blank for row, n, s in numbered)


def json_lines(*records):
    return "".join(json.dumps(record) + "\n" for record in records)


FILES = {
    "tabs": ("columns", lines("{}\t{}")),
    "spaces": ("columns", lines("  {}   {} ")),
    "trailing tabs": ("columns", lines("{}\t{}\t\t", blank="\t\t\n")),
    "parts of speech between": ("columns", lines("{} NN {}")),
    "tags before the last column": ("columns", lines("{}\t{}\tNN")),
    "tags first": ("columns", lines("{1}\t{0}")),
    "every cell in quotes": ("columns", lines('"{}"\t"{}"')),
    "numbered tokens": ("columns", lines("{n}\t{}\t{}")),
    "comments": ("columns", "# id 1\tdomain=te\n" + lines("{} _ _ {}", blank="\n# sent_id = 2\n")),
    "document markers": ("columns", "-DOCSTART- -X- O\n\n" + lines("{} NN {}", blank="</s>\n<s>\n")),
    "CSV": ("CSV", lines("{},{}", blank=",\n")),
    "CSV with a title": ("CSV", "My corpus\nSentence #;Word;Tag\n" + lines('{s};"{}";{}', blank="")),
    "CoNLL-U": ("CoNLL-U", "# text = x\n" + lines("{n}\t{}\t_\tNOUN\tNN\t_\t0\troot\t_\tNE={}")),
    "word_TAG": ("word_TAG", "రామ_B-PER రావు_I-PER వచ్చారు_O\nగోవా/B-LOC ./O\n"),
    "JSON Lines": (
        "JSON Lines",
        json_lines(
            {"tokens": ["రామ", "రావు", "వచ్చారు"], "ner_tags": ["B-PER", "I-PER", "O"]},
            {"text": "గోవా.", "spans": [{"start": 0, "end": 4, "type": "LOC"}]},
        ),
    ),
    "SSF": (
        "SSF",
        '<Sentence id="1">\n0\t((\tSSF\n1\t((\tNP\t<ne=PER>\n1.1\tరామ\n1.2\t((\tNP\t<ne=LOC>\n1.2.1\tరావు\n\t))\n\t))\n'
        '2\tవచ్చారు\n\t))\n</Sentence>\n<Sentence id="2">\n1\t((\tNP\t<ne=LOC>\n1.1\tగోవా\n\t))\n2\t.\n</Sentence>\n',
    ),
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("labelled") / "train.txt"

    def save(text):
        path.write_text(text, encoding="utf-8")
        return path

    return save


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_sentences(saved, name):
    form, text = FILES[name]
    labelled = read_labelled(saved(text))
    assert (labelled.format, labelled.sentences) == (form, SENTENCES)
    assert labelled.repairs == ({NESTED: 1} if form == "SSF" else {})


def test_a_hash_or_a_quotation_mark_can_be_a_token(saved):
    assert read_labelled(saved('#\tO\n"\tO\nగోవా\tB-LOC\n')).sentences == [(["#", '"', "గోవా"], [(2, 3, "LOC")])]


def test_offsets_may_end_a_name_inside_a_word(saved):
    text = json_lines({"text": "గోవాలో", "label": [[0, 4, "LOC"]]})
    assert read_labelled(saved(text)).sentences == [(["గోవా", "లో"], [(0, 1, "LOC")])]


def test_a_column_can_be_chosen(saved):
    path = saved("గోవా B-LOC B-STATE\n. O O\n")
    assert read_labelled(path).sentences[0].spans == [(0, 1, "LOC")]
    assert read_labelled(path, "3").sentences[0].spans == [(0, 1, "STATE")]
    with pytest.raises(NaamkoshError, match="Give --column one of: 2, 3"):
        read_labelled(path, "9")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "there are no labelled words"),
        ("గోవా B-LOC\nరాము\n. O\n", "line 2: no tag after the word 'రాము'"),
        ("My corpus\nగోవా\tB-LOC\n.\tO\n", "line 1: no tag after the word 'My'"),
        ('[\n  {\n    "tokens": ["a"]\n  }\n]\n', "no field holds labels"),
        ("రాము NNP\nవచ్చాడు VM\n", "no column holds name tags"),
        ("రాము_NNP వచ్చాడు_VM\n", "For parts of speech use train-pos"),
        ("రాము గోవా వెళ్లాడు.\nఅక్కడ వర్షం కురిసింది.\n", "no column holds name tags"),
        ('{"tokens": ["a"], "ner_tags": ["O"]}\n{"tokens": \n', "line 2: not valid JSON"),
        ('{"tokens": ["a", "b"], "ner_tags": [0, 1]}\n', "its tags are numbers"),
        ('{"text": "ab", "spans": [[0, 9, "PER"]]}\n', "line 1: the span 0 to 9 ends after its text"),
        ('{"text": "ab", "spans": [[0, Infinity, "PER"]]}\n', "line 1: the span .* lacks"),
        ('{"tokens": ["\\ud800"], "ner_tags": ["O"]}\n', "line 1: half of a surrogate pair"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(saved, text, message):
    with pytest.raises(NaamkoshError, match=message):
        read_labelled(saved(text))


PIECES = [*'\t\n ,;"#_/{}[]<>-', "((", "))", "O", "B-PER", "1", "²", "word", "tag", "గోవా", "<ne=X>", "\t_" * 9, "null"]


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=40)
@given(edits=st.lists(st.tuples(st.integers(0, 150), st.integers(0, 40), st.sampled_from(["", *PIECES])), max_size=5))
def test_a_damaged_file_is_read_or_refused_clearly(saved, name, edits):
    text = FILES[name][1]
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    path = saved(text)
    with contextlib.suppress(NaamkoshError):
        for words, spans in read_labelled(path).sentences:
            assert all(words)
            assert all(0 <= start < end <= len(words) for start, end, _ in spans)
    with contextlib.suppress(NaamkoshError):
        assert all(len(words) == len(tags) for words, tags in read_pos(path))


@pytest.mark.parametrize(
    ("name", "form", "scheme", "kind"),
    [
        ("formats/bn-headlines.txt", "columns", "BIE", "LOC"),
        ("formats/fire-2018-hi.txt", "columns", "bare", "location"),
        ("formats/multiconer-bn.conll", "columns", "BIO", "CORP"),
        ("formats/nersseal-1.ssf", "SSF", "BIO", "NEP"),
        ("formats/tener-medical.csv", "CSV", "BIO", "DIS"),
        ("ner/bn-news/test.conll", "columns", "BIO", "TIM"),
    ],
)
def test_published_files(shared, name, form, scheme, kind):
    labelled = read_labelled(shared / "data" / name)
    assert (labelled.format, labelled.scheme) == (form, scheme)
    assert kind in {span.type for sentence in labelled.sentences for span in sentence.spans}


@pytest.mark.parametrize(
    ("name", "tag"),
    [
        ("bn-iitkgp.tsv", "NC"),
        ("hi-hdtb-dev.conllu", "NNPC"),
        ("nltk-telugu.pos", "NNP"),
        ("te-mtg-test.conllu", "PROPN"),
    ],
)
def test_published_parts_of_speech(shared, name, tag):
    sentences = read_pos(shared / "data" / "pos" / name)
    assert len(sentences) > 100
    assert any(tag in sentence.tags for sentence in sentences)
