import io
import json
import os
import select
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from naamkosh.ner import Tagger, train_ner
from naamkosh.ner.tagging import lines
from naamkosh.resources.packs.pack import LANGUAGES
from naamkosh.text import Sentence, Span

STORY = "मंत्री सुनीता वर्मा सोमवार को पटना पहुँचीं।"
MARKED = "मंत्री [सुनीता वर्मा PER] सोमवार को [पटना LOC] पहुँचीं।"


@pytest.fixture
def tag(run):
    def tag_file(content, *options):
        Path("in.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
        return run("tag", "in.txt", "--jobs", 1, *options)

    return tag_file


def records(outcome):
    assert outcome.status == 0, outcome.err
    return [json.loads(line) for line in outcome.out.splitlines()]


def test_the_starter_finds_the_language_and_says_so_once(tag):
    outcome = tag(STORY, "--format", "inline")
    assert outcome.out == f"{MARKED}\n"
    (said,) = outcome.err.splitlines()
    assert "starter for Hindi" in said
    assert "naamkosh build" in said
    assert list(Path().iterdir()) == [Path("in.txt")]


@pytest.mark.parametrize("form", ["conll", "jsonl", "html", "mentions", "names"])
def test_every_format_is_written(tag, form):
    outcome = tag(STORY, "--format", form, "--lang", "hi")
    assert "पटना" in outcome.out
    assert "LOC" in outcome.out


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (json.dumps({"id": 7, "text": STORY}) + "\n", ()),
        ("".join(f"{word}\tPROPN\tB-LOCATION\n" for word in STORY.split()), ("--input-format", "conll")),
        (STORY.encode("utf-16"), ()),
    ],
)
def test_the_language_is_found_in_any_input_format(tag, content, options):
    assert "[पटना LOC]" in tag(content, "--format", "inline", *options).out


def test_standard_input_is_read_only_once(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(STORY.encode()))))
    assert run("tag", "--format", "inline").out == f"{MARKED}\n"


def test_an_empty_file_gives_nothing_and_another_language_says_what_is_needed(tag):
    assert tag("\n") == (0, "", "")
    outcome = tag("Rais wa Kenya alifika Nairobi jana.")
    assert outcome.status == 1
    assert "Latin script" in outcome.err
    assert "--seeds" in outcome.err


def test_a_pack_of_your_own_is_read(tag):
    shutil.copytree(LANGUAGES / "hi", "mine")
    with Path("mine/seeds.tsv").open("a", encoding="utf-8") as seeds:
        seeds.write("हरा भरा बाग\tORG\n")
    text = "इस पर हरा भरा बाग ने आपत्ति की।"
    assert "[" not in tag(text, "--format", "inline").out
    assert "[हरा भरा बाग ORG]" in tag(text, "--format", "inline", "--pack", "mine").out


def test_the_folders_model_comes_first_and_has_levels(tag):
    sentences = [Sentence(["पटना", "गंगा", "पर", "है"], [Span(0, 1, "LOC"), Span(1, 2, "RIVER")])]
    trained = train_ner(None, sentences * 20, language="hi", learner="crf")
    Tagger(trained.model, "hi", type_parents={"RIVER": "LOC"}).save("naamkosh.model")
    fine = tag("पटना गंगा पर है", "--format", "inline", "--lang", "hi")
    assert fine == (0, "[पटना LOC] [गंगा RIVER] पर है\n", "")
    assert tag("पटना गंगा पर है", "--level", "coarse").out == "पटना\tB-LOC\nगंगा\tB-LOC\nपर\tO\nहै\tO\n\n"
    assert "in spite of --lang" in tag("पटना", "--lang", "mr").err
    assert "no model here" in tag("पटना", "--model", "missing.model").err


def test_quantities_have_values_beside_the_names(tag):
    (sentence,) = records(tag("पटना में 15 अगस्त 1947 को ₹2.5 करोड़ बँटे।", "--quantities", "--format", "jsonl"))
    place, date, money = sentence["spans"]
    assert (place["type"], "value" in place) == ("LOC", False)
    assert (date["text"], date["value"], date["confidence"], "unit" in date) == ("15 अगस्त 1947", "1947-08-15", 1, False)
    assert (money["type"], money["value"], money["unit"]) == ("MONEY", 25_000_000, "INR")
    assert sentence["tags"][:5] == ["B-LOC", "O", "B-DATE", "I-DATE", "I-DATE"]


def test_each_line_gets_exactly_one_line(tag, monkeypatch):
    monkeypatch.setattr(lines, "READ_SIZE", 50)
    monkeypatch.setattr(lines, "LONGEST_LINE", 1000)
    twice = f"{STORY}\u2028\r{STORY}"
    given = f"\n{twice}\r\n \n".encode() + b"\xff\n" + b"a " * 2000 + f"\n{STORY}".encode()
    empty, long, blank, broken, huge, last = records(tag(given, "--lines"))
    assert (empty, blank) == ({"text": "", "spans": []}, {"text": " ", "spans": []})
    assert [twice[span["start"] : span["end"]] for span in long["spans"]] == ["सुनीता वर्मा", "पटना"] * 2
    assert "UTF-8" in broken["error"]
    assert "limit" in huge["error"]
    assert len(last["spans"]) == 2
    assert tag(f"\n{STORY} {STORY}\n", "--lines", "--format", "inline").out == f"\n{MARKED} {MARKED}\n"


def test_lines_of_json_keep_their_ids_and_may_hold_line_ends(tag):
    given = [json.dumps({"id": "a", "text": f"\n{STORY}"}), "{", json.dumps({"id": 0}), json.dumps(STORY), ""]
    first, broken, textless, bare, empty = records(tag("\n".join(given) + "\n", "--lines", "--input-format", "jsonl"))
    assert (first["id"], first["spans"][0]["start"]) == ("a", bare["spans"][0]["start"] + 1)
    assert "not JSON" in broken["error"]
    assert (textless["id"], "--text-field" in textless["error"], empty["spans"]) == (0, True, [])


@pytest.mark.parametrize("option", [("--format", "conll"), ("--join-lines",), ("--input-format", "csv")])
def test_lines_refuses_what_cannot_be_one_line_for_one(tag, option):
    outcome = tag(STORY, "--lines", *option)
    assert (outcome.status, "--lines" in outcome.err) == (1, True)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot wait on a pipe")
def test_a_program_gets_each_answer_before_it_sends_the_next_line(tmp_path):
    command, buffered = [sys.executable, "-m", "naamkosh.cli", "tag", "--lines"], os.environ | {"PYTHONUNBUFFERED": ""}
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=buffered, cwd=tmp_path
    ) as process:

        def ask(text):
            process.stdin.write(f"{text}\n".encode())
            process.stdin.flush()
            assert select.select([process.stdout], [], [], 60)[0]
            return json.loads(process.stdout.readline())

        assert ask("")["spans"] == []
        assert "--lang" in ask("no pack has these words")["error"]
        assert [span["type"] for span in ask(STORY)["spans"]] == ["PER", "LOC"]
        process.stdin.close()
        assert (process.stdout.read(), process.wait()) == (b"", 0)
