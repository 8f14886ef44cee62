"""A job that finds, as it comes to write, that the store has changed, or that fails before it writes."""

import os
import subprocess
import sys

import pytest

from naamkosh.bootstrap import induce_patterns
from naamkosh.bootstrap.running import induction
from naamkosh.db.texts import StoredText
from naamkosh.runtime import NaamkoshError
from naamkosh.text.corpus import Corpus


@pytest.fixture
def overtaken(store, examples, monkeypatch):
    """Run `induce_patterns` on Telugu, while a job in this language finishes on the same store."""

    def induce(language):
        def other_job(*_):
            store.language = language
            store.texts.add([StoredText("corpus", "other", Corpus.of([["a", "b", "c"]]))])
            return []

        monkeypatch.setattr(induction, "advice", other_job)
        return induce_patterns(store, examples / "unseen.txt", language="te")

    return induce


def test_a_job_in_another_language_is_refused(overtaken, store):
    with pytest.raises(NaamkoshError, match="another job has meanwhile made this a store for 'hi'"):
        overtaken("hi")
    assert (store.language, [text.origin for text in store.texts.summaries()]) == ("hi", ["other"])


def test_text_that_was_not_learned_from_is_told_of_and_not_counted(overtaken, store, caplog):
    assert overtaken("te").tokens == sum(text.tokens for text in store.texts.summaries()) - 3
    assert "added 3 tokens. Run induce-patterns again" in caplog.text


def test_a_teachers_names_and_their_text_are_stored_with_the_results_or_not_at_all(run, store, examples, monkeypatch):
    run("train-ner", "--train", examples / "labelled.conll", "--recipe", "hmm", "--db", "other.db")
    command = "induce-patterns", "--corpus", examples / "news.txt", "--teacher", "naamkosh.model", "--lang", "und"

    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(induction, "advice", interrupt)
        assert run(*command).status == 130
    assert (store.language, store.texts.summaries(), store.names.counts()) == (None, [], {})
    assert run(*command).status == 0
    assert store.names.origins("list") == ["teacher"]


COUNTING_THREADS = """
from naamkosh.cli.main import main
from threadpoolctl import threadpool_info

main(["tag", "--jobs", "1", "--model", "none.model"])
print({library["num_threads"] for library in threadpool_info()})
"""


def test_one_job_means_one_thread(tmp_path):
    unlimited = {name: value for name, value in os.environ.items() if not name.endswith("_THREADS")}
    command = [sys.executable, "-c", COUNTING_THREADS]
    assert subprocess.run(command, cwd=tmp_path, env=unlimited, input=b"", capture_output=True).stdout.strip() == b"{1}"
