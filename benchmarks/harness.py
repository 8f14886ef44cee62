"""What the benchmarks share: the data's places, whole processes to run, the judge, and Markdown tables."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

SHARED = Path(__file__).resolve().parents[2] / "shared"
DATA = SHARED / "data"
NAAMKOSH = (sys.executable, "-m", "naamkosh.cli")
PEERS = (sys.executable, SHARED / "tools" / "peers.py")
JUDGE = (sys.executable, SHARED / "tools" / "judge.py")


class LabelledSet(NamedTuple):
    name: str
    language: str
    train: Path
    dev: Path | None
    test: Path


def labelled_set(name: str, split: int = 0) -> LabelledSet:
    folder, suffix = DATA / "ner" / name, f"-{split}" if name == "te-news" else ""
    dev = folder / "dev.conll"
    return LabelledSet(
        name, name[:2], folder / f"train{suffix}.conll", dev if dev.exists() else None, folder / f"test{suffix}.conll"
    )


def labelled_sets(language: str = "") -> list[LabelledSet]:
    """The four sets, or those of one language."""
    return [labelled_set(name) for name in ("te-news", "te-ilner", "bn-news", "hi-ilner") if name.startswith(language)]


def raw_files(language: str) -> list[Path]:
    """A language's raw text without the blog, which is six times all the rest."""
    return [path for path in sorted((DATA / "raw" / language).iterdir()) if not path.name.startswith("blog")]


@contextmanager
def scratch() -> Iterator[Path]:
    if not DATA.is_dir():
        sys.exit("The benchmarks need the real data in ../shared.")
    with tempfile.TemporaryDirectory(prefix="naamkosh-") as folder:
        yield Path(folder)


def run(*command: object, to: Path | None = None) -> str:
    """Run a command, stop if it fails, and give its standard output, which is also saved where `to` is given."""
    done = subprocess.run([str(part) for part in command], capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))}\n{done.stderr}")
    if to:
        to.write_text(done.stdout, "utf-8")
    return done.stdout


def judge(*arguments: object) -> dict[str, float]:
    return dict(json.loads(run(*JUDGE, *arguments)))


def score_model(model: Path, gold: Path, *options: str) -> dict[str, float]:
    """The judge's exact-span scores for a model that is given the gold file's tokens alone."""
    tokens, tagged = model.with_suffix(".tokens"), model.with_suffix(".tagged")
    run(*JUDGE, "tokens", gold, to=tokens)
    run(*NAAMKOSH, "tag", "--model", model, tokens, "--input-format", "conll", "--format", "conll", to=tagged)
    return judge("spans", gold, tagged, *options)


def score_lookup(names: Path, gold: Path, folder: Path) -> dict[str, float]:
    """The judge's scores, on names alone, for longest-match lookup of a name list."""
    run(*JUDGE, "tokens", gold, to=folder / "lookup.tokens")
    run(*PEERS, "lookup", names, folder / "lookup.tokens", to=folder / "lookup.tagged")
    return judge("spans", gold, folder / "lookup.tagged", "--names-only")


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as it is measured."""
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(f'{cell:.1f}' if isinstance(cell, float) else str(cell) for cell in row)} |", flush=True)


def score_crf(train: Path, gold: Path, folder: Path) -> dict[str, float]:
    """The judge's scores for the plain CRF."""
    run(*PEERS, "crf-train", train, folder / "plain.crf")
    run(*JUDGE, "tokens", gold, to=folder / "plain.tokens")
    run(*PEERS, "crf-tag", folder / "plain.crf", folder / "plain.tokens", to=folder / "plain.tagged")
    return judge("spans", gold, folder / "plain.tagged")
