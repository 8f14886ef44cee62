"""What is written is read back, and any other input gives a result or the project's own error."""

import csv
import io
import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from naamkosh.resources import read_seeds
from naamkosh.runtime import NaamkoshError
from naamkosh.runtime.sheets import read_sheets
from naamkosh.runtime.tables import write_table
from naamkosh.text import read_documents
from naamkosh.text.formats.token_lists import corpus_of_tokens, read_token_batches
from naamkosh.text.labelled import read_labelled, read_pos
from naamkosh.text.schemes import encode
from naamkosh.text.spans import Sentence, Span

WORDS = st.text("కపరాిమ", min_size=1, max_size=4).map("స".__add__)
PHRASES = st.lists(WORDS | st.sampled_from(',;"=|#'), max_size=3).flatmap(
    lambda rest: WORDS.map(lambda word: " ".join([word, *rest]))
)
PIECES = [
    *'\t\n\r ,;|"#[]{}:_-/<>=\ufeff',
    *["\n\n", "1", "1-2", "²", "O", "B", "B-PER", "I-PER X", "గోవా", "name", "type", "text", "word", "tag", "sentence"],
    *[
        "sep=",
        "```",
        "\t_" * 7,
        "NE=PER_1",
        "<PER>",
        "</PER>",
        "-DOCSTART-",
        "<Sentence id=1>",
        "((",
        "))",
        "T1\tPER 0 4",
    ],
]
KEYS = "text tokens tags spans label labels start end name type value pattern lower data annotations result 0"
JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-1, 9)
    | st.floats()
    | st.sampled_from(["", "O", "B-PER", "LOC", "గోవా లో", "#"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS.split()), inner, max_size=3),
    max_leaves=12,
)
READERS = (
    lambda path: read_seeds(path, "LOC"),
    lambda path: list(read_documents(path)),
    lambda path: [corpus_of_tokens(batch.blocks[0].text) for batch in read_token_batches(path, 100)],
    read_seeds,
    read_pos,
)


@st.composite
def sentences(draw):
    words, spans = [draw(WORDS)], []
    for name, kind in draw(
        st.lists(
            st.tuples(st.lists(WORDS, min_size=1, max_size=3), st.sampled_from(["PER", "LOC"])), min_size=1, max_size=3
        )
    ):
        spans.append(Span(len(words), len(words) + len(name), kind))
        words += [*name, *draw(st.lists(WORDS, max_size=2))]
    return Sentence(words, spans)


def rows_of(sentence, scheme="BIO"):
    return list(zip(sentence.words, encode(len(sentence.words), sentence.spans, scheme), strict=True))


def with_offsets(sentence):
    def edge(count):
        return len(" ".join(sentence.words[:count]))

    return {"text": " ".join(sentence.words), "label": [[edge(a) + 1, edge(b), kind] for a, b, kind in sentence.spans]}


def as_csv(rows, delimiter=","):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
    return text.getvalue()


def in_columns(sentence, template, scheme="BIO"):
    return "".join(template.format(*row, n=n) + "\n" for n, row in enumerate(rows_of(sentence, scheme), 1)) + "\n"


WRITERS = {
    "tabs": lambda one, _: in_columns(one, "{}\t{}"),
    "spaces": lambda one, _: in_columns(one, "{n} {} NN {}", "BIOES"),
    "text above": lambda one, _: " ".join(one.words) + "\n" + in_columns(one, "{}\t{}"),
    "CoNLL-U": lambda one, _: in_columns(one, "{n}\t{}" + "\t_" * 7 + "\tNE={}"),
    "word/TAG": lambda one, _: " ".join(map("/".join, rows_of(one))) + "\n",
    "tokens": lambda one, _: (
        json.dumps(dict(zip(["tokens", "tags"], zip(*rows_of(one), strict=True), strict=True))) + "\n"
    ),
    "offsets": lambda one, _: json.dumps(with_offsets(one)) + "\n",
    "spreadsheet": lambda one, n: "sentence,word,tag\n" * (not n) + as_csv([n, *row] for row in rows_of(one)),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("properties")


def saved(folder, text):
    (folder / "file").write_text(text, "utf-8", newline="")
    return folder / "file"


def written(form, labelled):
    return "".join(WRITERS[form](sentence, number) for number, sentence in enumerate(labelled))


def read_in_every_way(path):
    for read in READERS:
        with suppress(NaamkoshError):
            read(path)
    with suppress(NaamkoshError):
        for words, spans in read_labelled(path).sentences:
            assert all(words)
            assert all(0 <= start < end <= len(words) and kind for start, end, kind in spans)


@given(st.sampled_from(list(WRITERS)), st.lists(sentences(), min_size=1, max_size=3))
def test_labelled_sentences_come_back(folder, form, labelled):
    assert read_labelled(saved(folder, written(form, labelled))).sentences == labelled


@given(
    st.lists(st.lists(PHRASES, min_size=2, max_size=2), min_size=1, max_size=4),
    st.sampled_from(["tsv", "csv", "jsonl"]),
)
def test_a_tables_cells_come_back(folder, rows, extension):
    write_table(path := folder / f"table.{extension}", ["name", "note"], rows)
    assert [cells for _, cells in read_sheets(path)[0].rows] == [["name", "note"], *rows]


@given(
    st.lists(st.lists(PHRASES, min_size=1, max_size=2).map("\n".join), min_size=1, max_size=4),
    st.sampled_from(",;\t"),
    st.sampled_from(["", "# made in May\n#by hand\n", "News, May\n\n", "News,,\n", "sep=,\n"]),
)
def test_a_tables_documents_come_back_whatever_stands_above_it(folder, texts, delimiter, above):
    path = saved(folder, above + as_csv([("id", "text"), *enumerate(texts)], delimiter))
    assert [(block.id, block.text) for block in read_documents(path)] == [(str(n), t) for n, t in enumerate(texts)]


@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_text_is_read_or_refused(folder, text):
    read_in_every_way(saved(folder, text))


@given(st.lists(JSON, min_size=1, max_size=3))
def test_any_json_is_read_or_refused(folder, records):
    read_in_every_way(saved(folder, "\n".join(map(json.dumps, records))))


@given(
    st.sampled_from(list(WRITERS)),
    st.lists(sentences(), min_size=1, max_size=2),
    st.lists(st.tuples(st.integers(0, 150), st.integers(0, 12), st.sampled_from(["", *PIECES])), max_size=3),
)
def test_a_damaged_labelled_file_is_read_or_refused(folder, form, labelled, edits):
    text = written(form, labelled)
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    read_in_every_way(saved(folder, text))
