"""Raw text in every format gives the same documents."""

import contextlib
import gzip
import io
import json
import os
import sys
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from naamkosh.runtime import NaamkoshError, pieces
from naamkosh.runtime.errors import CutOffError
from naamkosh.runtime.reading import zstd
from naamkosh.text import Block, TextSettings, read_documents, tokenise
from naamkosh.text.corpus import Corpus
from naamkosh.text.documents.reading import opening_text, read_batches
from naamkosh.text.documents.wrapping import join_lines
from naamkosh.text.formats.token_lists import corpus_of_tokens, read_token_batches
from naamkosh.text.raw import read_corpus, read_corpus_parts

DOCUMENTS = [("a1", 'వాన పడింది.\nకడపలో "వరద" వచ్చింది.\n'), ("b2", "రైతులు నెల్లూరు వెళ్లారు.\n")]
RECORDS = [{"id": name, "title": "వార్త", "text": text} for name, text in DOCUMENTS]
QUOTED = [(name, '"' + text.replace('"', '""') + '"') for name, text in DOCUMENTS]
FILES = {
    "JSON Lines": "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in RECORDS),
    "escaped": "".join(json.dumps(record) + "\r\n" for record in RECORDS),
    "an array": json.dumps(RECORDS, indent=2),
    "an array in an object": json.dumps({"articles": RECORDS}),
    "other fields": "".join(json.dumps({"meta": {"url": name}, "story": text}) + "\n" for name, text in DOCUMENTS),
    "CSV": "id,text\n" + "".join(f"{name},{text}\n" for name, text in QUOTED),
    "Excel's CSV": "sep=;\nid;text\n" + "".join(f"{name};{text}\n" for name, text in QUOTED),
    "TSV": "content\tdoc_id\n" + "".join(f"{text}\t{name}\n" for name, text in QUOTED),
    "WikiExtractor": "".join(f'<doc id="{name}" title=""A" > B">\n{text}</doc>\n' for name, text in DOCUMENTS),
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("documents") / "corpus"

    def save(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


def documents_in(path, **settings):
    return [(block.id, block.text) for block in read_documents(path, TextSettings(**settings))]


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_documents(saved, name):
    path = saved(FILES[name])
    assert documents_in(path) == DOCUMENTS
    assert read_corpus(path).document_bounds.tolist() == [0, 2, 3]
    assert opening_text(path).startswith("వాన పడింది")


def test_parquet(tmp_path):
    parquet = pytest.importorskip("pyarrow.parquet")
    parquet.write_table(pytest.importorskip("pyarrow").Table.from_pylist(RECORDS), tmp_path / "corpus")
    assert documents_in(tmp_path / "corpus") == DOCUMENTS


def test_parquet_without_the_extra(saved, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(NaamkoshError, match=r"naamkosh\[parquet\]"):
        documents_in(saved(b"PAR1\x15\x04"))


def test_zstd_in_several_frames_or_cut_off(saved):
    packed = b"".join(map(zstd.compress, FILES["JSON Lines"].encode().splitlines(keepends=True)))
    assert documents_in(saved(packed)) == DOCUMENTS
    with pytest.raises(CutOffError):
        documents_in(saved(packed[:-5]))


def test_options_overrule_each_guess(saved):
    path = saved(FILES["JSON Lines"])
    assert documents_in(path, text_field="title", id_field="title") == [("వార్త", "వార్త")] * 2
    assert documents_in(path, input_format="text") == [(None, FILES["JSON Lines"])]
    with pytest.raises(NaamkoshError, match="Give --text-field one of: id, title, text"):
        documents_in(path, text_field="body")


def test_numbered_lines_lose_their_numbers(saved):
    assert documents_in(saved('1\t"వాన" పడింది.\n2\tవరద వచ్చింది.\n')) == [("1", '"వాన" పడింది.'), ("2", "వరద వచ్చింది.")]


@pytest.mark.parametrize(
    "text",
    ["[1] వాన పడింది.\n", "{వాన} పడింది.\n", "Juma, Asha\nwalikuja, wakaondoka\n", '"వాన", అన్నారు.\n', "Text, he said.\n"],
)
def test_prose_is_taken_for_nothing_else(saved, text):
    assert documents_in(saved(text)) == [(None, text)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"te": "వాన బాగా పడింది", "en": "it rained a lot"}\n', "several fields could be the text"),
        (FILES["JSON Lines"] + '{"id": 3}\n', "line 3: the field 'text' holds no text"),
        (FILES["JSON Lines"] + '{"id": 3, "text": "వాన\n', "line 3: not valid JSON"),
        ('id,text\n1,వాన\n2,"వరద\n', "line 3: not valid CSV"),
        ("<!DOCTYPE html>\n<p>వాన</p>\n", "an HTML page"),
        ("వాన " + "క" * 10_001, "at character 4 has over 10,000 characters"),
    ],
    ids=range(6),
)
def test_doubt_is_refused_with_its_cause(saved, text, message):
    with pytest.raises(NaamkoshError, match=message):
        documents_in(saved(text))


def test_an_endless_line_is_refused_before_any_of_it_is_given(saved, monkeypatch):
    monkeypatch.setattr(pieces, "MAX_TEXT_LINE", 1_000_000)
    with pytest.raises(NaamkoshError, match="line 1: over 1,000,000 characters"):
        next(read_documents(saved(gzip.compress(b"ab " * 1_000_000) * 2000)))


def test_wrapped_text_is_noticed_and_joined(saved, caplog):
    paragraph = "మంత్రి కోనేరు సుజాత సోమవారం ఉదయం నెల్లూరు జిల్లాలో పర్యటించారు. " * 3
    path = saved(f"{textwrap.fill(paragraph, 40)}\n\nవాన\n")
    assert read_corpus(path).sentence_count > 4
    assert "--join-lines" in caplog.text
    assert read_corpus(path, settings=TextSettings(join_lines=True)).sentence_count == 4
    caplog.clear()
    read_corpus(saved(paragraph.replace(". ", ".\n")))
    assert not caplog.text


def test_joined_lines_keep_the_documents_offsets():
    text = "వారు రాజ-\r\nమండ్రి, Guinea-\nBissau\r\n  వెళ్లారు\r\n\r\nఆ"
    block = join_lines(Block("file", 0, None, 0, text))
    assert block.text == "వారు రాజమండ్రి, Guinea-Bissau వెళ్లారు\r\n\r\nఆ"
    places = {word: text[slice(*block.document_span(start, end))] for word, start, end in tokenise(block.text)}
    assert (places["రాజమండ్రి"], places["వెళ్లారు"], places["ఆ"]) == ("రాజ-\r\nమండ్రి", "వెళ్లారు", "ఆ")


@given(st.text("ab .-\r\n", max_size=60), st.integers(1, 20), st.booleans())
def test_each_letter_is_given_once_and_leads_back_to_its_place(saved, text, size, joins):
    batches = read_batches(saved(text), TextSettings("text", join_lines=joins), size=size)
    blocks = [block for batch in batches for block in batch.blocks]
    found = [
        (block.document_span(at, at + 1)[0], c) for block in blocks for at, c in enumerate(block.text) if c in "ab"
    ]
    assert found == [(at, c) for at, c in enumerate(text) if c in "ab"]


def test_vowel_signs_in_visual_order_are_pointed_out(saved, caplog):
    documents_in(saved("वे िशमला गए।\n"))
    assert "vowel signs stand before their letters, as in 'िशमला'" in caplog.text


def test_parts_hold_the_whole_corpus_and_a_long_document_stays_one(saved):
    path = saved("".join(f'<doc id="{number}">\n' + "వాన బాగా పడింది.\n" * 3000 + "</doc>\n" for number in range(2)))
    parts = list(read_corpus_parts(path, tokens=5000))
    assert len(parts) > 3
    assert max(map(len, parts)) < 10_000
    assert list(Corpus.joined(parts).sentences()) == list(read_corpus(path).sentences())
    assert read_corpus(path).document_bounds.tolist() == [0, 3000, 6000]


@pytest.mark.parametrize(
    ("read", "line"),
    [
        (read_batches, "వాన పడింది.\n"),
        (read_batches, '{"text": "వాన పడింది."}\n'),
        (lambda path: read_token_batches(path, 1000), "వాన\nపడింది\n\n"),
    ],
)
def test_a_slow_pipe_is_answered_line_by_line(monkeypatch, read, line):
    source, sink = os.pipe()
    with os.fdopen(source, "rb") as reader, os.fdopen(sink, "wb", 0) as writer:
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(reader))
        batches = read("-")
        for _ in range(2):
            writer.write(line.encode())
            batch = next(batches)
            assert (batch.awaited, batch.blocks[0].text.split()[0]) == (True, "వాన")
        batches.close()


@pytest.mark.parametrize(
    "text",
    [
        "# sent_id = 1\n1-2\tకడపలో" + "\t_" * 8 + "\n1\tకడప" + "\t_" * 8 + "\n2\tలో" + "\t_" * 8 + "\n\n",
        "1\tకడప\tB-LOC\n2\tలో\tO\n",
        "కడప B-LOC\r\nలో O\r\n",
    ],
)
def test_given_tokens_are_the_words_and_never_their_numbers(saved, text):
    (batch,) = read_token_batches(saved(text), 1000)
    assert list(corpus_of_tokens(batch.blocks[0].text).sentences()) == [["కడప", "లో"]]


@pytest.mark.parametrize("count", [150, 290, 310, 480, 750])
def test_given_tokens_come_in_pairs_of_equal_batches_of_whole_sentences(saved, count):
    text = "one\nword\n\n" * count
    batches = [batch.blocks[0].text for batch in read_token_batches(saved(text), 1000)]
    assert "".join(batches) == text
    assert all(batch.rstrip().endswith("word") and len(batch) < 1520 for batch in batches)
    assert all(abs(len(one) - len(other)) <= 20 for one, other in zip(batches[::2], batches[1::2], strict=True))


def test_induce_patterns_learns_the_text_and_not_its_json(run, store, saved):
    assert run("induce-patterns", "--corpus", saved(FILES["escaped"]), "--text-field", "text", "--jobs", 1).status == 0
    (text,) = store.texts.all()
    assert (store.language, text.corpus.sentence(0)) == ("te", ["వాన", "పడింది", "."])


PIECES = [*'\t\n\r,"{}[]<>:\\', "", "null", "[]", "{}", "7", "</doc>", "\\ud800"]


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=40)
@given(edits=st.lists(st.tuples(st.integers(0, 120), st.integers(0, 30), st.sampled_from(PIECES)), max_size=3))
def test_a_damaged_corpus_is_read_or_refused_clearly(saved, name, edits):
    text = FILES[name]
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    with contextlib.suppress(NaamkoshError):
        assert all(block.text.encode() is not None and block.start >= 0 for block in read_documents(saved(text)))
    with contextlib.suppress(NaamkoshError):
        assert all(
            corpus_of_tokens(batch.blocks[0].text).words != [""] for batch in read_token_batches(saved(text), 50)
        )
