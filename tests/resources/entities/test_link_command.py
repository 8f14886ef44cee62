import csv
import io
import json

import pytest

from naamkosh.ner.linking.streaming import by_lines
from naamkosh.ner.tagging import streaming
from naamkosh.text.documents.block import Block
from naamkosh.text.documents.reading import Batch

pytestmark = pytest.mark.usefixtures("wiki")

STORY = "राहुल गांधी ने कहा कि वे पटना जाएंगे। श्री गांधी ने बिहार में भाषण दिया।\n"


def records(outcome):
    assert outcome.status == 0, outcome.err
    return list(map(json.loads, outcome.out.splitlines()))


def table(outcome):
    return list(csv.DictReader(io.StringIO(outcome.out), delimiter="\t"))


def test_a_record_keeps_its_spans_and_its_fields(run, write, record):
    given = record("[लंदन/GPE] दूर है। [पाटलिपुत्र] पास है।", id="a", meta={"year": 1})
    given["spans"].reverse()
    first, empty = records(run("link", write(given, {"text": "", "spans": []})))
    known, unknown = first.pop("spans")
    assert first == {name: value for name, value in given.items() if name != "spans"}
    assert known.items() >= (given["spans"][0] | {"name": "पटना", "page": "पटना", "wikidata": "Q80484"}).items()
    assert [unknown[field] for field in ("entity", "name", "page", "wikidata", "link_score")] == [None] * 5
    assert empty == {"text": "", "spans": []}


@pytest.mark.parametrize(("ids", "page"), [((1, 1), "राहुल गांधी"), ((1, 2), None), ((None, None), None)])
def test_records_with_one_id_are_one_document(run, write, record, ids, page):
    linked = records(run("link", write(record("[राहुल गांधी]", id=ids[0]), record("[गांधी]", id=ids[1]))))
    assert linked[1]["spans"][0]["page"] == page


def test_the_table_counts_mentions_documents_and_forms(run, write, record):
    path = write(record("[पटना] [पाटलिपुत्र] [पटना] [लंदन]"), record("[बिहार] [पटना] [लंदन]"))
    outcome = run("link", path, "--format", "entities")
    assert [list(row.values())[1:] for row in table(outcome)] == [
        ["पटना", "LOC", "4", "2", "पटना | पाटलिपुत्र", "पटना", "Q80484"],
        ["बिहार", "LOC", "1", "1", "बिहार", "बिहार", ""],
    ]
    assert "2 of 7, such as लंदन" in outcome.err
    listed = table(run("link", path, "--format", "entities", "--unlinked", "--min-mentions", 2))
    assert [(row["name"], bool(row["entity"])) for row in listed] == [("पटना", True), ("लंदन", False)]


def test_many_mentions_in_one_document_bring_a_hint_about_lines(run, write, record):
    story = record("[पटना] " * 100)
    assert "give --lines" in run("link", write(story), "--format", "entities").err
    assert "give --lines" not in run("link", write(story, story), "--format", "entities").err


@pytest.mark.parametrize(
    ("spans", "message"),
    [
        ("PER", "'spans' is no list"),
        ([{"start": 0}], "span 1 has no whole numbers"),
        ([{"start": 2, "end": 12, "label": "LOC"}], "outside its text of 4 characters"),
        ([{"start": 0, "end": 3, "label": "LOC", "text": "पटना"}], "its own text is 'पटना'"),
    ],
)
def test_a_bad_span_is_refused_with_its_line(run, write, record, spans, message):
    outcome = run("link", write(record("[पटना]"), {"text": "पटना", "spans": spans}))
    assert outcome.status == 1
    assert "in.jsonl, line 2" in outcome.err
    assert message in outcome.err


def test_text_without_spans_needs_a_tagger(run, write):
    assert "Give --model" in run("link", write({"text": STORY})).err


def test_raw_text_is_written_as_tag_writes_it_and_is_linked_alike_through_a_pipe(run, wiki, tmp_path):
    wiki.language = "hi"
    (tmp_path / "story.txt").write_text(2 * STORY, "utf-8")
    run("tag", "--lang", "hi", "story.txt", "--output", "tagged.jsonl")
    linked = records(run("link", "story.txt"))
    assert linked == records(run("link", "tagged.jsonl"))
    for tagged, sentence in zip((tmp_path / "tagged.jsonl").read_text("utf-8").splitlines(), linked, strict=True):
        assert list(json.loads(tagged)) == list(sentence)
    assert [span["name"] for sentence in linked[:2] for span in sentence["spans"]].count("राहुल गांधी") == 2
    counted = [table(run("link", "story.txt", "--format", "entities", *more))[0] for more in ([], ["--lines"])]
    assert [(row["mentions"], row["documents"]) for row in counted] == [("4", "1"), ("4", "2")]


@pytest.fixture
def many_batches(write, record, monkeypatch, run):
    """A file whose documents run over the ends of batches, and what linking it in one batch gives."""
    sentences = ["[राहुल गांधी] आए।", "[गांधी] बोले।", "[सोनिया गांधी] आईं।", "[गांधी] [पटना] गईं।", "[गांधी] लौटीं।"]
    path = write(*(record(sentences[number % 5], id=number // 7) for number in range(70)))
    whole = run("link", path, "--jobs", 1).out
    monkeypatch.setattr(streaming, "BLOCK_SIZE", 50)
    return path, whole


@pytest.mark.parametrize("jobs", [1, 2])
def test_batches_and_processes_change_nothing(run, many_batches, jobs):
    assert run("link", many_batches[0], "--jobs", jobs).out == many_batches[1]


def test_a_cluster_changes_nothing(run, many_batches):
    distributed = pytest.importorskip("distributed", reason="needs the dask extra")
    settings = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "processes": False}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster:
        assert run("link", many_batches[0], "--scheduler", cluster.scheduler_address).out == many_batches[1]


@pytest.mark.parametrize("pieces", [["a\nb\n\nc"], ["a\rb\r\rc"], ["a\r\nb\r\n\r\nc"], ["a\r", "\nb\r", "\r\nc"]])
def test_each_kind_of_line_end_starts_a_document(pieces):
    blocks = [Block("news.txt", 0, None, start, piece) for start, piece in enumerate(pieces)]
    (batch,) = by_lines([Batch(blocks, False)])
    assert [(block.id, block.text) for block in batch.blocks] == [(1, "a"), (2, "b"), (4, "c")]
