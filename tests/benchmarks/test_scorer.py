import json
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.reference.columns import Annotated, bio_tags, entities_in, read_annotated
from benchmarks.reference.scorer import list_scores, span_scores, title_scores, top_precision

GOLD = "Asha B-PERSON\nRao I-PERSON\nleft O\nPunela B-LOC\nMonday B-TIM\n\nRavi B-PER\nsaw O\nGoa B-LOC\n"


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, "utf-8")
        return str(tmp_path / name)

    return write


def export(*rows):
    return "name\ttype\tscore\tpage\n" + "".join(f"{name}\t{kind}\t{score}\t{name}\n" for name, kind, score in rows)


def test_tags_are_read_in_the_spellings_of_the_public_sets():
    tags = ["-NEL", "I-NEL", "-NEL", "TIM", "TIM", "O", "I-PER", "I-ORG", "-"]
    assert entities_in(tags) == [(0, 2, "LOC"), (2, 3, "LOC"), (3, 5, "TIM"), (6, 7, "PER"), (7, 8, "ORG")]


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.lists(st.sampled_from(["O", "B-PER", "I-PER", "B-LOC", "I-LOC", "TIM"])))
def test_names_survive_being_written_as_tags(tags):
    entities = entities_in(tags)
    assert entities_in(bio_tags(Annotated(tags, entities))) == entities


def test_a_span_needs_both_boundaries_and_its_type(write):
    gold = write("gold", GOLD)
    tagged = write("tagged", GOLD.replace("Rao I-PERSON", "Rao O").replace("Goa B-LOC", "Goa O"))
    assert span_scores(gold, tagged) == {"precision": 75, "recall": 60, "f1": 66.67}
    assert span_scores(gold, tagged, "--names-only") == {"precision": 66.67, "recall": 50, "f1": 57.14}
    with pytest.raises(SystemExit, match="sentences differ"):
        span_scores(gold, write("short", "Asha O\n"))


def test_lists_are_scored_without_seeds_and_without_names_that_the_text_lacks(write):
    rows = ("Asha Rao", "PER", 0.9), ("left", "LOC", 0.9), ("Pune", "LOC", 0.5), ("Goa", "LOC", 1), ("Agra", "LOC", 1)
    files = write("export", export(*rows)), write("seeds", "Goa\tLOC\n"), write("gold", GOLD)
    assert list_scores(*files) == {"precision": 50, "recall": 66.7, "f1": 57.1, "score_error": 40, "listed": 4}
    assert top_precision(*files) == {"PER": 0.5, "LOC": 0, "ORG": 0, "mean": 0.2}


def test_titles_are_scored_without_seeds_and_skipped_pages(write):
    found = write("export", export(("Goa", "LOC", 1), ("Rice", "LOC", 1), ("Agra", "LOC", 1), ("Ram", "PER", 1)))
    labels = write("labels", "Goa\tLOC\nRice\tNONE\nAgra\tLOC\nRam\tSKIP\nAsha\tPER\nUN\tORG\n")
    assert title_scores(found, write("seeds", "Agra\tLOC\n"), labels) == {"precision": 50, "recall": 33.33, "f1": 40}


def test_the_scorer_agrees_with_an_independent_one_on_real_data(shared, write):
    gold, seeds = (str(shared / "data" / name) for name in ("ner/te-ilner/test.conll", "seeds/te.tsv"))
    names = [
        (" ".join(tokens[start:end]), kind, len(tokens) % 10 / 9)
        for tokens, entities in read_annotated(shared / "data/ner/te-news/test-0.conll")
        for start, end, kind in entities
        if '"' not in "".join(tokens)
    ]
    files = write("export", export(*names)), seeds, gold
    for command, measure in ("list", list_scores), ("names", top_precision):
        theirs = subprocess.check_output([sys.executable, shared / "tools/judge.py", command, *files])
        assert measure(*files) == json.loads(theirs)
