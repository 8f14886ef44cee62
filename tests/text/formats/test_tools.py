"""Labelled files as annotation tools and data sets write them."""

import contextlib
import csv
import gzip
import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.runtime import NaamkoshError
from naamkosh.text.labelled import read_labelled, read_pos, read_sentences

TEXT = "मीरा जोशी आज नागपुर पहुँचीं ।"
WORDS = TEXT.split()
TAGS = ["B-PER", "I-PER", "O", "B-LOC", "O", "O"]
TAG_NAMES = ["O", "B-PER", "I-PER", "B-LOC"]
NUMBERS = [TAG_NAMES.index(tag) for tag in TAGS]
SPANS = [(0, 9, "PER"), (13, 19, "LOC")]
SENTENCES = [(WORDS, [(0, 2, "PER"), (3, 4, "LOC")])]
REGIONS = [{"start": a, "end": b, "text": TEXT[a:b], "labels": [kind]} for a, b, kind in SPANS]


def objects(start="start", end="end", kind="label"):
    return [dict(zip((start, end, kind), span, strict=True)) for span in SPANS]


def lines(*records):
    return "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records)


def table(*rows, delimiter=","):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
    return text.getvalue()


def columns(template):
    return "".join(template.format(*row, n=n) + "\n" for n, row in enumerate(zip(WORDS, TAGS, strict=True), 1))


def task(*annotations):
    return {"id": 1, "data": {"story": TEXT}, "annotations": annotations, "predictions": []}


RESULT = [*({"type": "labels", "value": region} for region in REGIONS), {"type": "relation", "from_id": "a"}]
SPACY_TOKENS = [
    {"orth": word, "ner": tag} for word, tag in zip(WORDS, ["B-PER", "L-PER", "O", "U-LOC", "O", "O"], strict=True)
]
FILES = {
    "doccano": lines({"id": 1, "text": TEXT, "label": SPANS, "Comments": []}),
    "doccano 1.3": lines({"id": 1, "data": TEXT, "label": SPANS}),
    "doccano's relations": lines({"text": TEXT, "entities": objects("start_offset", "end_offset"), "relations": []}),
    "Label Studio": json.dumps([task({"result": RESULT}, {"result": [], "was_cancelled": True}), task()]),
    "Label Studio's JSON-MIN": json.dumps([{"text": TEXT, "id": 1, "mine": REGIONS, "annotator": 1}], indent=2),
    "Label Studio's CSV": table(["id", "label", "text"], [1, json.dumps(REGIONS), TEXT]),
    "Label Studio's TSV": table(["text", "label"], [TEXT, repr(REGIONS)], delimiter="\t"),
    "Prodigy": lines(
        {"text": TEXT, "tokens": [{"text": word} for word in WORDS], "spans": objects(), "answer": "accept"},
        {"text": TEXT, "spans": objects(), "answer": "reject"},
        {"text": TEXT, "answer": "ignore"},
    ),
    "spaCy 2": json.dumps([{"id": 0, "paragraphs": [{"raw": TEXT, "sentences": [{"tokens": SPACY_TOKENS}]}]}]),
    "spaCy's to_json": lines({"text": TEXT, "ents": objects(), "tokens": [{"id": 0, "start": 0, "end": 4}]}),
    "spaCy's pairs": json.dumps([[TEXT, {"entities": SPANS}]]),
    "wrapped pairs": json.dumps({"classes": ["PER"], "annotations": [[TEXT, {"entities": SPANS}], None]}, indent=1),
    "a field of one's own": lines({"text": TEXT, "found": objects(kind="type")}),
    "a comment line": "// saved in May\n" + lines({"tokens": WORDS, "ner_tags": TAGS}),
    "WikiANN's JSON": lines({"tokens": WORDS, "bio": TAGS, "langs": ["hi"] * 6, "spans": ["LOC: नागपुर"]}),
    "WikiANN": columns("hi:{}\t{}"),
    "Python lists": table(["", "tokens", "ner_tags"], [0, WORDS, TAGS]),
    "NumPy arrays": table(["tokens", "ner_tags"], [repr(WORDS).replace(",", "\n"), repr(TAGS).replace(",", "")]),
    "rows of tags": table(["text", "labels"], [TEXT, " ".join(TAGS)]),
    "inline tags": "<PER>मीरा जोशी</PER> आज <LOC>नागपुर</LOC> पहुँचीं ।\n",
    "MUC": '<DOC>\n<ENAMEX TYPE="PER">मीरा\nजोशी</ENAMEX> आज <ENAMEX TYPE="LOC">नागपुर</ENAMEX> पहुँचीं ।\n</DOC>\n',
    "OpenNLP": "<START:PER> मीरा जोशी <END> आज <START:LOC> नागपुर <END> पहुँचीं ।\n",
    "no dashes": columns("{}\t{}").replace("-", ""),
    "mixed case": columns("{}\t{}").replace("I-PER", "i-per"),
    "chunks last": columns("{}\t{}\tB-NP"),
    "languages last": columns("{}\t{}\tB-hi").replace("B-hi", "B-en", 1),
    "inner names last": columns("{n}\t{}\t{}\tO").replace("I-PER\tO", "I-PER\tB-LOC"),
    "ids first": columns("doc7\ts1-{n}\t{}\t{}"),
    "CSV with token numbers": columns("{n},{},{}"),
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("tools") / "export"

    def save(text):
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return save


def names_in(path, **options):
    return [(" ".join(words[a:b]), kind) for words, spans in read_sentences(path, **options) for a, b, kind in spans]


@pytest.mark.parametrize("name", FILES)
def test_every_tool_gives_the_same_sentence(saved, name):
    assert read_labelled(saved(FILES[name])).sentences == SENTENCES


def test_what_is_left_out_is_counted_and_the_guess_is_told(saved):
    read = read_labelled(saved(FILES["Prodigy"]))
    assert read.repairs == {"sentences that were rejected or ignored, left out": 2}
    assert read.description.endswith("as Prodigy writes it; spans in 'spans'; offsets counted as characters")


def test_brat(run, tmp_path):
    (folder := tmp_path / "brat").mkdir()
    (folder / "a.txt").write_bytes("आज\r\nमीरा\r\nजोशी आईं\r\n".encode())
    (folder / "a.ann").write_text("T1\tPER 4 8;10 14\tमीरा जोशी\n#1\tAnnotatorNotes T1\tsure\n", "utf-8")
    (folder / "b.txt").write_text("कल बारिश हुई", "utf-8")
    (folder / "b.ann").touch()
    (folder / "annotation.conf").write_text("[entities]\nPER\n")
    assert read_sentences(folder) == [
        (["आज"], []),
        (["मीरा", "जोशी", "आईं"], [(0, 2, "PER")]),
        (["कल", "बारिश", "हुई"], []),
    ]
    assert names_in(folder / "a.txt") == [("मीरा जोशी", "PER")]
    assert json.loads(run("check", "brat", "--json").out)["sentences"] == 3
    (folder / "a.txt").unlink()
    assert "need their text" in run("check", "brat").err


@pytest.mark.parametrize(
    ("counting", "before", "count", "shift"),
    [
        ("utf-16", "🙂🙂🙂 ", lambda text: len(text.encode("utf-16-le")) // 2, 0),
        ("bytes", "", lambda text: len(text.encode()), 0),
        ("no-cr", "कल\r\nसे\r\nही\r\n", lambda text: len(text.replace("\r", "")), 0),
        ("crlf", "कल\nसे\nही\n", lambda text: len(text.replace("\n", "\r\n")), 0),
        ("characters-inclusive", "", len, -1),
        ("tokens", "", lambda text: len(text.split()), 0),
    ],
)
def test_offsets_are_counted_in_the_one_way_that_fits(saved, counting, before, count, shift):
    spans = [(count(before + TEXT[:a]), count(before + TEXT[:b]) + shift, kind) for a, b, kind in SPANS]
    path = saved(lines({"text": before + TEXT, "label": spans}))
    assert names_in(path) == [("मीरा जोशी", "PER"), ("नागपुर", "LOC")]
    assert read_labelled(path).choices[-1] == f"offsets counted as {counting}"


def test_offsets_that_fit_no_way_are_refused_until_the_user_insists(saved):
    path = saved(lines({"text": TEXT, "label": [(2, 7, "PER"), (15, 22, "LOC")]}))
    with pytest.raises(NaamkoshError, match="line 1: the span 2 to 7 cuts a word"):
        read_labelled(path)
    assert read_labelled(path, offsets="characters").repairs == {"names that start inside a word": 2}


@pytest.mark.parametrize(
    "text",
    [
        lines({"tokens": WORDS, "pos_tags": [7] * 6, "ner_tags": NUMBERS}),
        lines({"tokens": WORDS, "ner_tags": list(map(str, NUMBERS))}),
        table(["tokens", "ner_tags"], [WORDS, repr(NUMBERS).replace(",", "")]),
        "".join(f"{word}\t{number}\n" for word, number in zip(WORDS, NUMBERS, strict=True)),
    ],
)
def test_numbered_tags_need_their_names(run, saved, text):
    path = saved(text)
    assert "--tags O B-PER" in run("check", path).err
    assert "only the tags 0 to 1 have names" in run("check", path, "--tags", "O", "B-PER").err
    assert json.loads(run("check", path, "--json", "--tags", *TAG_NAMES).out)["names"] == {"PER": 1, "LOC": 1}


@pytest.mark.parametrize("wrapper", ["Sequence", "List"])
def test_parquet_has_its_tags_names_in_its_metadata(tmp_path, wrapper):
    parquet = pytest.importorskip("pyarrow.parquet")
    features = {"ner_tags": {"feature": {"names": TAG_NAMES, "_type": "ClassLabel"}, "_type": wrapper}}
    metadata = {"huggingface": json.dumps({"info": {"features": features}})}
    rows = pytest.importorskip("pyarrow").table({"tokens": [WORDS], "ner_tags": [NUMBERS]}, metadata=metadata)
    parquet.write_table(rows, path := tmp_path / "train.parquet")
    assert read_sentences(path) == SENTENCES
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(NaamkoshError, match="damaged or cut off"):
        read_sentences(path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            lines({"text": TEXT, "label": SPANS}, {"text": "आज", "label": [[0, 40, "X"]]}),
            "line 2: .* ends after its text",
        ),
        (lines({"text": TEXT, "label": [REGIONS[0] | {"text": "सीमा"}]}), "but its own text is 'सीमा'"),
        (lines({"text": TEXT, "label": ["sport"]}), "no field holds labels"),
        (lines({"text": TEXT, "mine": SPANS, "yours": SPANS}), "Give --column one of: mine, yours"),
        (lines({"tokens": WORDS, "ner_tags": TAGS[1:]}), "6 tokens, but 5 tags"),
        (FILES["Label Studio"][:-1], "cut off"),
        ("sentence,tag\n1,B-PER\n1,O\n2,O\n", "no column holds the words"),
        (columns("{n}\t{1}"), "no column holds the words"),
        (columns("{}\tNN\tB-NP"), "column 3 holds chunks"),
        (columns("{}\tB-[{n}]"), "is no type of name"),
        ("<PER>मीरा</PER> आज <LOC>नागपुर\n", "line 1: .* never closes"),
        ("#FORMAT=WebAnno TSV 3.3\n", "WebAnno TSV.*CoNLL 2002"),
        ('<?xml version="1.0"?>\n<GateDocument version="3">', "GATE's XML"),
        (b"x\x9c\x01\x02", "DocBin"),
        ("क" * 10_001 + "\tO\n", "line 1: a word of over 10,000 characters"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) and value.isascii() else "",
)
def test_doubt_is_refused_with_its_cause(saved, text, message):
    with pytest.raises(NaamkoshError, match=message):
        read_labelled(saved(text))


def test_a_file_without_names_is_pointed_out(saved, caplog):
    read_labelled(saved(lines({"text": TEXT, "spans": []})))
    assert "no name is labelled" in caplog.text


def test_too_many_sentences_are_refused_before_any_is_parsed(saved):
    with pytest.raises(NaamkoshError, match="over 5,000,000 sentences"):
        read_labelled(saved(gzip.compress(b"a O\n\n" * 1_000_000) * 200))


def test_a_pattern_stands_for_its_files(tmp_path):
    for name in "part[1].jsonl", "part[2].jsonl":
        (tmp_path / name).write_text(FILES["doccano"], "utf-8")
    assert read_sentences(tmp_path / "part[*.jsonl") == SENTENCES * 2
    with pytest.raises(NaamkoshError, match="nothing fits this pattern"):
        read_sentences(tmp_path / "*.csv")


PIECES = [*'\t\n ,"{}[]<>:-\\', "", "null", "[]", "{}", "7", "-1", "1e999", "true", '"x"', "</PER>", "\\ud800", "B-"]


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=25)
@given(edits=st.lists(st.tuples(st.integers(0, 250), st.integers(0, 9), st.sampled_from(PIECES)), max_size=3))
def test_a_damaged_export_is_read_or_refused_clearly(saved, name, edits):
    text = FILES[name]
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    with contextlib.suppress(NaamkoshError):
        for words, spans in read_labelled(saved(text)).sentences:
            assert all(words)
            assert all(0 <= start < end <= len(words) for start, end, _ in spans)
    with contextlib.suppress(NaamkoshError):
        read_pos(saved(text))


KEYS = "text tokens ner_tags spans label labels start end data annotations result value paragraphs points answer"
VALUES = st.recursive(
    st.sampled_from([None, 0, 4, -1, 1.5, True, "", "O", "B-PER", TEXT]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS.split()), inner, max_size=3),
    max_leaves=10,
)


@given(st.dictionaries(st.sampled_from(KEYS.split()), VALUES, max_size=3))
def test_a_record_of_any_shape_is_read_or_refused_clearly(saved, record):
    with contextlib.suppress(NaamkoshError):
        assert all(words for words, _ in read_labelled(saved(lines({"text": TEXT} | record))).sentences)
