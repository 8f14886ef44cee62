import csv
import gzip
import io
import itertools
import json
import os
import select
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from naamkosh.ner import Tagger, train_ner
from naamkosh.ner import tagger as tagger_module
from naamkosh.ner.tagging import streaming
from naamkosh.runtime.workers import Workers
from naamkosh.text import Sentence, Span
from naamkosh.text.corpus import Corpus
from naamkosh.text.documents.reading import read_batches
from naamkosh.text.positions import token_offsets
from naamkosh.text.rules import TEXT_RULES

SAID = "సీత వరంగల్ వెళ్లింది."
MARKED = "[సీత PER] [వరంగల్ LOC] వెళ్లింది."


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    sentences = [
        Sentence(["సీత", "వరంగల్", "వెళ్లింది", "."], [Span(0, 1, "PER"), Span(1, 2, "LOC")]),
        Sentence(["రామ", "రావు", "వచ్చారు", "."], [Span(0, 2, "PER")]),
        Sentence(["వాన", "పడింది", "."], []),
    ]
    path = tmp_path_factory.mktemp("model") / "te.model"
    train_ner(None, sentences * 20).save(path)
    return path


@pytest.fixture
def tag(run, model, tmp_path):
    def tag_file(content, *options, name="in.txt"):
        (tmp_path / name).write_bytes(content.encode())
        return run("tag", "--model", model, name, "--jobs", 1, *options)

    return tag_file


def records(outcome):
    return [json.loads(line) for line in outcome.out.splitlines()]


def in_document(document, placed):
    return document[placed["document_start"] : placed["document_end"]]


def test_offsets_lead_into_the_file(tag):
    text = f"వాన పడింది.  {SAID}\r\n\r\n {SAID}"
    rows = records(tag(text, "--format", "jsonl"))
    assert [(row["file"], row["id"], row["document_start"]) for row in rows] == [
        ("in.txt", None, n) for n in (0, 13, 39)
    ]
    assert [in_document(text, span) for row in rows for span in row["spans"]] == ["సీత", "వరంగల్"] * 2
    assert [span["start"] for span in rows[2]["spans"]] == [0, 4]


@pytest.mark.parametrize(
    ("content", "ids"),
    [
        (json.dumps({"id": 7, "text": "వాన పడింది."}) + "\n" + json.dumps({"id": "b", "text": SAID}), [7, "b"]),
        (f'<doc id="7" title="వాన">\nవాన పడింది.\n</doc>\n<doc id="9">\n{SAID}\n</doc>\n', ["7", "9"]),
    ],
)
def test_documents_keep_their_ids_and_lose_their_markup(tag, content, ids):
    rows = records(tag(content, "--format", "jsonl"))
    assert [(row["id"], row["text"], row["document_start"]) for row in rows] == [
        (ids[0], "వాన పడింది.", 0),
        (ids[1], SAID, 0),
    ]


def test_names_in_joined_lines_have_the_files_offsets(tag):
    text = "సీత వరం-\nగల్ వెళ్లింది. రామ\r\nరావు వచ్చారు.\n"
    spans = [span for row in records(tag(text, "--format", "jsonl", "--join-lines")) for span in row["spans"]]
    assert [span["text"] for span in spans] == ["సీత", "వరంగల్", "రామ రావు"]
    assert [in_document(text, span) for span in spans] == ["సీత", "వరం-\nగల్", "రామ\r\nరావు"]


def test_conllu_words_are_tagged_and_not_their_numbers(tag):
    lines = "".join(f"{n}\t{word}" + "\t_" * 8 + "\n" for n, word in enumerate(["సీత", "వరంగల్", "వెళ్లింది"], 1))
    assert tag(f"# sent_id = 1\n{lines}", "--input-format", "conll").out == "సీత\tB-PER\nవరంగల్\tB-LOC\nవెళ్లింది\tO\n\n"


def test_inline_marks_names_and_passes_on_no_control_character(tag):
    assert tag(f"{SAID} వాన\x1bపడింది.", "--format", "inline").out == f"{MARKED}\nవాన పడింది.\n"


def test_tables_of_names_and_of_mentions(tag, tmp_path):
    text = f"రామ రావు వచ్చారు. {SAID} {SAID}"
    names = [line.split("\t")[:3] for line in tag(text, "--format", "names").out.splitlines()]
    assert names[1:] == [["సీత", "PER", "2"], ["వరంగల్", "LOC", "2"], ["రామ రావు", "PER", "1"]]
    tag(text, "--output", "found.xlsx")
    _, *rows = load_workbook(tmp_path / "found.xlsx").active.values
    assert [text[row[2] : row[3]] for row in rows] == [row[4] for row in rows] == ["రామ రావు", *["సీత", "వరంగల్"] * 2]


def test_the_extension_chooses_the_format_or_is_refused(tag, tmp_path):
    tag(SAID, "--output", "out.jsonl.gz")
    assert json.loads(gzip.decompress((tmp_path / "out.jsonl.gz").read_bytes()))["text"] == SAID
    for name in "out.pred", "out.tsv", "out.txt":
        tag(SAID, "--output", name)
        assert (tmp_path / name).read_text("utf-8").startswith("సీత\tB-PER\n")
    for options in ["a.pdf"], ["a.json"], ["a.xlsx", "--format", "conll"], ["a.xlsx.gz"]:
        assert "is not written as" in tag(SAID, "--output", *options).err
    assert not list(tmp_path.glob("a.*"))
    assert "overwrite its own input" in tag(SAID, "--output", "in.txt").err


@pytest.mark.parametrize(
    ("content", "options", "starts"),
    [
        (f"{SAID}\n\n{SAID}\n", [], [0]),
        (2 * (json.dumps({"text": f"{SAID} {SAID}"}) + "\n"), [], [0, 2]),
        ("a\n\nb\n\n", ["--input-format", "conll"], [0]),
        ("a\n\nb\n\n-DOCSTART-\n\nc\n\n# newdoc id = 3\nd\n", ["--input-format", "conll"], [0, 2, 4]),
    ],
)
def test_the_model_is_given_the_documents_bounds(tag, monkeypatch, content, options, starts):
    seen, label = [], Tagger.label
    monkeypatch.setattr(Tagger, "label", lambda self, corpus: seen.append(corpus) or label(self, corpus))
    tag(content, *options)
    assert seen[-1].document_bounds[:-1].tolist() == starts


def test_small_files_share_a_batch_and_stay_apart(model, tmp_path):
    paths = [tmp_path / name for name in ("a", "b")]
    for path in paths:
        path.write_text(SAID, "utf-8")
    batches = streaming.read_input(paths, streaming.TextSettings())
    [batch] = streaming.tag_batches(streaming.Annotator(Tagger.load(model)), batches, lambda batch: batch)
    assert batch.labelling.corpus.document_starts.tolist() == [0, 1]
    assert [sentence.block.file for sentence in batch.sentences()] == list(map(str, paths))


def test_batches_end_between_documents(tmp_path, monkeypatch):
    monkeypatch.setattr("naamkosh.text.documents.reading.BLOCK_SIZE", 50)
    (tmp_path / "in").write_text(20 * (json.dumps({"text": f"{SAID}\n" * 8}) + "\n"))
    settings = streaming.TextSettings("jsonl")
    assert {batch.blocks[0].start for batch in read_batches(tmp_path / "in", settings, size=400)} == {0}


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot wait on a pipe")
def test_a_slow_pipe_is_answered_line_by_line(model):
    command = [sys.executable, "-m", "naamkosh.cli", "tag", "--model", model, "--format", "inline", "--jobs", "2"]
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=buffered) as process:
        for _ in range(2):
            process.stdin.write(f"{SAID}\n".encode())
            process.stdin.flush()
            assert select.select([process.stdout], [], [], 60)[0]
            assert process.stdout.readline().decode() == f"{MARKED}\n"


def test_running_workers_answer_an_awaited_part_before_the_next_is_read():
    read = []
    parts = (read.append(number) or number for number in range(9))
    results = Workers(2).map(pow, parts, 2, is_awaited=lambda number: number == 3)
    assert (list(itertools.islice(results, 4)), read) == ([0, 1, 4, 9], [0, 1, 2, 3])
    assert list(results) == [16, 25, 36, 49, 64]


def test_python_streams_documents_without_end(model, monkeypatch):
    monkeypatch.setattr(tagger_module, "BATCH_SIZE", 60)
    tagger, texts = Tagger.load(model), [SAID, "", "వాన పడింది. రామ రావు వచ్చారు."]
    found = itertools.islice(tagger.tag_documents(itertools.cycle(texts)), 9)
    expected = [[(0, 3, "PER", "సీత"), (4, 10, "LOC", "వరంగల్")], [], [(12, 20, "PER", "రామ రావు")]]
    assert [[entity[:4] for entity in entities] for entities in found] == expected * 3


@given(
    st.text(st.sampled_from("ab1 .\n:/#'\u200c\u200f\ufe0f\x00\x1f\u0085సీ।") | st.characters()), st.sampled_from([1, 2])
)
def test_counting_visible_characters_places_every_token(text, version):
    sentences = list(TEXT_RULES[version].sentence_tokens(text, frozenset()))
    starts, ends = token_offsets(text, Corpus.of([token.text for token in tokens] for tokens in sentences))
    assert list(zip(starts, ends, strict=True)) == [token[1:] for tokens in sentences for token in tokens]


def test_evaluate_names_the_types_that_the_model_lacks_and_keeps_formulas_as_text(run, model, tmp_path):
    (tmp_path / "gold.conll").write_text("సీత\tB-PER\n\n=1+1\tB-ORG\nపడింది\tO\n", "utf-8")
    for name in "errors.tsv", "errors.csv", "errors.xlsx":
        outcome = run("evaluate", "--model", model, "gold.conll", "--errors", name)
    assert "count as missed: ORG (1). --only PER scores the rest" in outcome.err
    assert "\t'=1+1 (ORG)\t" in (tmp_path / "errors.tsv").read_text("utf-8")
    assert list(csv.reader(io.StringIO((tmp_path / "errors.csv").read_text("utf-8-sig"))))[-1][2] == "'=1+1 (ORG)"
    cell = list(load_workbook(tmp_path / "errors.xlsx").active)[-1][2]
    assert (cell.value, cell.data_type) == ("=1+1 (ORG)", "s")


def test_spacy_runs_saves_and_loads_the_tagger(model, tmp_path):
    spacy = pytest.importorskip("spacy")
    pytest.importorskip("naamkosh.ner.spacy_component")
    (copy := tmp_path / "copy.model").write_bytes(model.read_bytes())
    nlp = spacy.blank("te")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "CITY", "pattern": "వరంగల్"}])
    nlp.add_pipe("naamkosh", config={"model": str(copy)})
    nlp.to_disk(tmp_path / "saved")
    copy.unlink()
    for doc in nlp(SAID), *spacy.load(tmp_path / "saved").pipe([SAID, SAID]):
        assert [(span.text, span.label_) for span in doc.ents] == [("సీత", "PER"), ("వరంగల్", "CITY")]
        assert 0.5 < doc.ents[0]._.confidence <= 1


def test_a_default_model_tags_without_the_slow_imports(model):
    script = "import sys; from naamkosh.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "tag", "--model", model]
    done = subprocess.run(command, input=SAID.encode(), capture_output=True, check=True)
    assert {"sqlalchemy", "sklearn", "rich", "multiprocessing"}.isdisjoint(done.stdout.decode().split())
