"""Taggers with a pretrained encoder and their pupils, beside the default: accuracy, training time, speed and size.

Every run has one thread and a cache of vectors that starts empty. Training time is CPU time, so it can be compared on a
busy machine. It needs the extra naamkosh[encoder], and about an hour.
"""

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .harness import JUDGE, NAAMKOSH, LabelledSet, labelled_set, print_table, run, score_model, scratch
from .stores import no_labels_store, small_store

ENCODER = "FacebookAI/xlm-roberta-base"
WITH_LABELS = "te-ilner", "bn-news"
WITHOUT_LABELS = {"mr-mahaner": False, "ne-ebiquity": False, "bn-news": True}
"""Each set, and whether its language's pack is used."""
TIMED_WORDS = {True: 5_000, False: 500_000}
"""What a model tags to be timed, with an encoder and without."""
HEADER = "test set", "tagger", "F1", "CPU minutes to train", "GB at most", "words a CPU second", "model, MB"


class ProcessUsage(NamedTuple):
    cpu_seconds: float
    gigabytes: float


def usage_of(*command: object) -> ProcessUsage:
    """What the command's process used, as the operating system counted it."""
    process = subprocess.Popen([str(part) for part in command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"Failed: {subprocess.list2cmdline(map(str, command))}")
    return ProcessUsage(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6))


def words_a_second(model: Path, data: LabelledSet, words: int) -> int:
    """The speed of `tag` on the test file's sentences, repeated as needed, less its time on one sentence."""
    sentences, seconds, counts = run(*JUDGE, "tokens", data.test).strip().split("\n\n"), [], []
    for wanted in 1, words:
        chosen, count = list[str](), 0
        while count < wanted:
            chosen.append(sentences[len(chosen) % len(sentences)])
            count += chosen[-1].count("\n") + 1
        (tokens := model.with_suffix(".timed")).write_text("\n\n".join(chosen) + "\n", "utf-8")
        tag = *NAAMKOSH, "tag", "--model", model, tokens, "--input-format", "conll", "--jobs", 1
        seconds.append(usage_of(*tag).cpu_seconds)
        counts.append(count)
    return round((counts[1] - counts[0]) / (seconds[1] - seconds[0]))


def row(data: LabelledSet, title: str, model: Path, *options: object) -> list[object]:
    os.environ["NAAMKOSH_ENCODER_CACHE"] = str(model.with_suffix(".vectors"))
    training = usage_of(*NAAMKOSH, "train-ner", *options, "--model", model)
    f1 = score_model(model, data.test, *(() if "--train" in options else ("--names-only",)))["f1"]
    speed = words_a_second(model, data, TIMED_WORDS["--encoder" in options])
    return [data.name, title, f1, training.cpu_seconds / 60, training.gigabytes, speed, model.stat().st_size / 1e6]


def rows(folder: Path) -> Iterator[list[object]]:
    for data in map(labelled_set, WITH_LABELS):
        given = "--db", small_store(data.language), "--train", data.train, *(("--dev", data.dev) if data.dev else ())
        teacher = folder / f"{data.name}-teacher.model"
        yield row(data, "default", folder / "default.model", *given)
        yield row(data, "--encoder", teacher, *given, "--encoder", ENCODER)
        yield row(data, "--teacher", folder / f"{data.name}-pupil.model", *given, "--teacher", teacher)
    for name, pack in WITHOUT_LABELS.items():
        data = labelled_set(name)
        given = "--db", no_labels_store(data, pack=pack)
        yield row(data, "no labels", folder / "weak.model", *given)
        yield row(data, "no labels, --encoder", folder / f"{name}-weak.model", *given, "--encoder", ENCODER)


def main() -> None:
    with scratch() as folder:
        threads = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
        before = dict(os.environ)
        os.environ.update(threads)
        try:
            print_table(HEADER, rows(folder))
        finally:
            os.environ.clear()
            os.environ.update(before)


if __name__ == "__main__":
    main()
