"""No command replaces one of its inputs, whichever two of its options name the same file."""

import argparse
import itertools
import shutil
import sys
from contextlib import chdir
from pathlib import Path

import pytest

from naamkosh.cli.main import build_parser, main
from naamkosh.db import Store
from naamkosh.ner import Tagger
from naamkosh.pipeline import build
from naamkosh.runtime import NaamkoshError
from naamkosh.text import read_sentences
from naamkosh.web import write_report

REFUSAL = "overwrite its own input"
OUTPUTS = {"output", "errors", "plot"}
TRAINERS = {"build", "train-ner", "train-pos"}
"""Their --model is an output."""
SAMPLES = {
    "db": "naamkosh.db",
    **dict.fromkeys(["model", "pos_model", "ner_model", "teacher", "encoder"], "naamkosh.model"),
    **dict.fromkeys(["train", "dev", "test", "gold"], "labelled.conll"),
    **dict.fromkeys(["recipe", "recipes"], "recipe.toml"),
    "wiki_dump": "tewiki.xml",
    "seeds": "seeds.tsv",
}
"""A file that each option would take. Any other option gets plain text."""
EXTENSIONS = {"errors": ".tsv", "plot": ".svg"}


def commands(parser, words=()):
    nested = [action for action in parser._actions if isinstance(action, argparse._SubParsersAction)]
    if words:
        yield words, parser._actions
    for action in nested:
        for word, inner in action.choices.items():
            yield from commands(inner, (*words, word))


def takes_path(action):
    by_name = action.dest in SAMPLES or action.metavar in ("F", "FILE", "FOLDER", "MODEL")
    return action.type is Path or (by_name and action.nargs != 0)


def slips():
    """Each output of each command, with each of the command's other path options."""
    for words, actions in commands(build_parser()):
        paths = list(filter(takes_path, actions))
        outputs = [each for each in paths if each.dest in OUTPUTS or (each.dest == "model" and words[0] in TRAINERS)]
        for output, other in itertools.product(outputs, paths):
            if other not in outputs:
                yield pytest.param(words, actions, output, other, id=f"{'-'.join(words)}:{output.dest}={other.dest}")


@pytest.fixture(scope="module")
def _prepared(tmp_path_factory, examples):
    folder = tmp_path_factory.mktemp("inputs")
    for name in "labelled.conll", "tewiki.xml", "unseen.txt":
        shutil.copyfile(examples / name, folder / name)
    (folder / "seeds.tsv").write_text("గోవా\tLOC\n", "utf-8")
    (folder / "recipe.toml").write_text('based_on = "hmm"\n')
    with chdir(folder):
        assert main(["seeds", "import", "seeds.tsv"]) == 0
        assert main(["train-ner", "--train", "labelled.conll", "--recipe", "hmm"]) == 0
    return folder


@pytest.fixture
def folder(_prepared, tmp_path):
    return shutil.copytree(_prepared, tmp_path, dirs_exist_ok=True)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(("words", "actions", "output", "other"), list(slips()))
def test_every_output_refuses_every_input(words, actions, output, other, run, folder):
    name = "shared" + EXTENSIONS.get(output.dest, "")
    shutil.copyfile(folder / SAMPLES.get(other.dest, "unseen.txt"), folder / name)
    given = {each: SAMPLES.get(each.dest, "unseen.txt") for each in actions if each.required and takes_path(each)}
    if words[0] in TRAINERS:
        given |= {each: SAMPLES[each.dest] for each in actions if each.dest in ("train", "wiki_dump")}
    given |= {output: name, other: name}
    in_order = sorted(given, key=lambda action: bool(action.option_strings))
    before = (folder / name).read_bytes()
    status, _, err = run(*words, *(word for action in in_order for word in [*action.option_strings[:1], given[action]]))
    # A command may bring the store's own tables up to date before it comes to its output.
    assert Store(folder / name).seeds.added() if other.dest == "db" else (folder / name).read_bytes() == before
    assert status == 1
    is_folder = "FOLDER" in (output.metavar, other.metavar) or other.dest == "encoder"
    assert any(cause in err for cause in (REFUSAL, "this is a store")) or (is_folder and "folder" in err)


@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_a_link_is_the_same_file(link, run, folder):
    link(folder / "link.tsv", folder / "labelled.conll")
    before = contents(folder)
    assert REFUSAL in run("evaluate", "labelled.conll", "--errors", "link.tsv").err
    assert REFUSAL in run("train-ner", "--train", "link.tsv", "--model", "./labelled.conll").err
    assert contents(folder) == before


def test_a_file_that_is_read_by_way_of_a_folder_a_pattern_or_a_pipe_is_kept(run, folder, monkeypatch):
    (folder / "texts").mkdir()
    shutil.copyfile(folder / "unseen.txt", text := folder / "texts" / "a.txt")
    before = contents(folder)
    assert REFUSAL in run("tag", "texts", "--output", text).err
    assert REFUSAL in run("tag", "texts/*.txt", "--output", text).err
    with text.open() as redirected, monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", redirected)
        assert REFUSAL in run("tag", "--output", text).err
    with text.open("a") as redirected, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", redirected)
        assert REFUSAL in run("tag", text).err
    assert contents(folder) == before


def test_a_store_is_kept_before_it_exists_and_so_is_its_log(run, folder):
    assert REFUSAL in run("train-ner", "--train", "labelled.conll", "--db", "new", "--model", "new").err
    assert "store" in run("export", "patterns", "--output", "naamkosh.db-wal").err


def test_an_earlier_result_is_replaced_whatever_it_is_called(run, folder):
    for _ in range(2):
        assert (
            run("train-ner", "--train", "labelled.conll", "--recipe", "hmm", "--lang", "te", "--model", "te").status
            == 0
        )
        assert run("tag", "unseen.txt", "--format", "conll", "--output", "conll").status == 0


def test_a_program_is_guarded_too(folder):
    store, tagger = Store(folder / "naamkosh.db"), Tagger.load(folder / "naamkosh.model")
    test, before = read_sentences(labelled := folder / "labelled.conll"), contents(folder)
    with pytest.raises(NaamkoshError, match=REFUSAL):
        tagger.save(labelled)
    with pytest.raises(NaamkoshError, match=REFUSAL):
        write_report(store, labelled, tagger, test)
    assert contents(folder) == before
    with pytest.raises(NaamkoshError, match=REFUSAL):
        build(store, [dump := folder / "tewiki.xml"], dump)
    assert dump.read_bytes() == before[dump]
    tagger.save(folder / "naamkosh.model")
