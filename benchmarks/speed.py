"""Each job as a whole process beside its baseline: time, ratio and peak memory. Then at ten times the input.

`python -m benchmarks.speed MODEL` measures tagging alone, with a model that was trained on hi-ilner.
"""

import argparse
import lzma
import sys
from collections.abc import Iterator
from pathlib import Path

from naamkosh.text.sentences import sentence_words

from .costs import Cost, measure, measure_in_turns
from .harness import DATA, NAAMKOSH, PEERS, labelled_set, print_table, run, scratch
from .inputs.repeated_dump import repeated_dump
from .stores import small_store

TOKENS = 1_500_000
TURNS, QUICK_TURNS = 3, 9
"""How often `tag` and its baseline are timed, and how often a run of a few seconds is. The median counts."""
HEADER = "job", "seconds", "peak MB", "baseline", "its seconds", "ratio"


def compared(job: str, ours: Cost, baseline: str, theirs: Cost) -> list[object]:
    return [job, ours.seconds, round(ours.megabytes), baseline, theirs.seconds, f"{ours.seconds / theirs.seconds:.3f}"]


def raw_text(language: str) -> str:
    return "\n".join(
        lzma.decompress(path.read_bytes()).decode() for path in sorted((DATA / "raw" / language).iterdir())
    )


def token_file(path: Path, times: int = 1) -> Path:
    lines, count = [], 0
    for words in sentence_words(raw_text("hi")):
        lines.append("\n".join(words) + "\n\n")
        if (count := count + len(words)) >= TOKENS:
            break
    path.write_text("".join(lines) * times, "utf-8")
    return path


def dump_rows(folder: Path, costs: dict[str, Cost]) -> Iterator[list[object]]:
    dump = repeated_dump(folder, 10)
    costs["dump"], bzip2 = measure_in_turns(
        lambda turn: (*NAAMKOSH, "build-gazetteer", "--wiki-dump", dump, "--db", folder / f"wiki-{turn}.db"),
        lambda _: ("bzip2", "-dc", dump),
        turns=QUICK_TURNS,
    )
    yield compared("build-gazetteer", costs["dump"], "bzip2 -dc", bzip2)
    yield compared("build-gazetteer", costs["dump"], "peers.py dump", measure(*PEERS, "dump", dump))


def rows(folder: Path, costs: dict[str, Cost]) -> Iterator[list[object]]:
    yield from dump_rows(folder, costs)

    (text := folder / "bn.txt").write_text(raw_text("bn"), "utf-8")
    costs["text"] = ours = measure(*NAAMKOSH, "induce-patterns", "--corpus", text, "--db", folder / "bn.db")
    yield compared("induce-patterns", ours, "peers.py tokenise", measure(*PEERS, "tokenise", text))

    data, model, crf = labelled_set("hi-ilner"), folder / "hi.model", folder / "hi.crf"
    ours = measure(*NAAMKOSH, "train-ner", "--train", data.train, "--db", small_store("hi"), "--model", model)
    yield compared("train-ner", ours, "peers.py crf-train", measure(*PEERS, "crf-train", data.train, crf))
    yield from tagging_rows(folder, costs, model, crf)


def tagging_rows(folder: Path, costs: dict[str, Cost], model: Path, crf: Path) -> Iterator[list[object]]:
    tokens = token_file(folder / "hi.tokens")
    costs["tag"], plain = measure_in_turns(
        lambda _: (*NAAMKOSH, "tag", "--model", model, tokens, "--input-format", "conll"),
        lambda _: (*PEERS, "crf-tag", crf, tokens),
        turns=TURNS,
    )
    yield compared("tag", costs["tag"], "peers.py crf-tag", plain)

    (sentence := folder / "sentence.txt").write_text(" ".join(next(sentence_words(raw_text("hi")))), "utf-8")
    ours, numpy_alone = measure_in_turns(
        lambda _: (*NAAMKOSH, "tag", "--model", model, sentence),
        lambda _: (sys.executable, "-c", "import numpy"),
        turns=QUICK_TURNS,
    )
    yield compared("tag, one sentence", ours, "importing NumPy", numpy_alone)


def scaled_rows(folder: Path, costs: dict[str, Cost]) -> Iterator[list[object]]:
    """The dump and the text are set against a tenth of themselves, and the tokens against ten times as many."""

    def row(job: str, small: Cost, large: Cost) -> list[object]:
        return [
            job,
            small.seconds,
            large.seconds,
            large.seconds / small.seconds,
            *(round(c.megabytes) for c in (small, large)),
        ]

    small = measure(*NAAMKOSH, "build-gazetteer", "--wiki-dump", repeated_dump(folder, 1), "--db", folder / "1.db")
    yield row("build-gazetteer", small, costs["dump"])
    text = raw_text("bn")
    (tenth := folder / "tenth.txt").write_text(text[: len(text) // 10], "utf-8")
    yield row(
        "induce-patterns",
        measure(*NAAMKOSH, "induce-patterns", "--corpus", tenth, "--db", folder / "2.db"),
        costs["text"],
    )
    tokens = token_file(folder / "many.tokens", 10)
    yield row(
        "tag",
        costs["tag"],
        measure(*NAAMKOSH, "tag", "--model", folder / "hi.model", tokens, "--input-format", "conll"),
    )


def main() -> None:
    with scratch() as folder:
        costs: dict[str, Cost] = {}
        print_table(HEADER, rows(folder, costs))
        header = ["job", "seconds", "at ten times the input", "ratio", "peak MB", "at ten times"]
        print_table(header, scaled_rows(folder, costs))


def tagging_alone(model: Path, crf: Path | None) -> None:
    with scratch() as folder:
        crf = crf or folder / "hi.crf"
        if not crf.exists():
            run(*PEERS, "crf-train", labelled_set("hi-ilner").train, crf)
        print_table(HEADER, tagging_rows(folder, {}, model, crf))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description=__doc__)
    parser.add_argument("model", nargs="?", type=Path, metavar="MODEL", help="measure only tag, with this model")
    parser.add_argument("--crf", type=Path, metavar="FILE", help="the plain CRF's model, which is trained if missing")
    args = parser.parse_args()
    if args.model:
        tagging_alone(args.model, args.crf)
    else:
        main()
