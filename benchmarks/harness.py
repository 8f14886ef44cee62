"""What the benchmarks share: the data's places, whole processes to run, the scorer, and Markdown tables.

The variables NAAMKOSH_DATA, NAAMKOSH_TOOLS and NAAMKOSH_CACHE name the folders. `docs/data.md` describes them.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple


def _folder(variable: str) -> Path | None:
    return Path(given).expanduser().resolve() if (given := os.environ.get(variable)) else None


SHARED = Path(__file__).resolve().parents[2] / "shared"
DATA = _folder("NAAMKOSH_DATA") or SHARED / "data"
TOOLS = _folder("NAAMKOSH_TOOLS") or DATA.parent / "tools"
CACHE = _folder("NAAMKOSH_CACHE")


def tool_command(script: str, own_module: str) -> tuple[str | Path, ...]:
    """The command that runs a script of the tools folder, or the project's own counterpart where that is absent."""
    if (TOOLS / script).is_file():
        return sys.executable, TOOLS / script
    return sys.executable, "-m", f"{__package__}.reference.{own_module}"


NAAMKOSH = (sys.executable, "-m", "naamkosh.cli")
PEERS = tool_command("peers.py", "baselines")
JUDGE = tool_command("judge.py", "scorer")

MAIN_SETS = "te-news", "te-ilner", "bn-news", "hi-ilner"
"""The labelled sets in the papers' three languages. A set's name starts with its language's code."""
OTHER_SETS = (
    *("mr-mahaner", "ur-uner", "ne-ebiquity", "pa-news"),
    *("as-tourism", "ta-official", "sw-masakha", "ha-masakha"),
)
ALL_SETS = *MAIN_SETS, *OTHER_SETS


class LabelledSet(NamedTuple):
    name: str
    language: str
    train: Path
    dev: Path | None
    test: Path


def labelled_set(name: str, split: int = 0) -> LabelledSet:
    """The files of one of `ALL_SETS`. Only `te-news` has several splits."""
    if name not in ALL_SETS:
        sys.exit(f"There is no labelled set '{name}'. Choose from: {', '.join(ALL_SETS)}.")
    folder, suffix = DATA / "ner" / name, f"-{split}" if name == "te-news" else ""
    dev = folder / "dev.conll"
    return LabelledSet(
        name, name[:2], folder / f"train{suffix}.conll", dev if dev.exists() else None, folder / f"test{suffix}.conll"
    )


def labelled_sets(language: str = "") -> list[LabelledSet]:
    """The sets of one language, or without a language the four main sets."""
    names = [name for name in ALL_SETS if name.startswith(f"{language}-")] if language else MAIN_SETS
    return [labelled_set(name) for name in names]


def all_labelled_sets() -> list[LabelledSet]:
    """All twelve sets, the four main ones first."""
    return [labelled_set(name) for name in ALL_SETS]


def raw_files(language: str) -> list[Path]:
    """A language's raw text. The Bengali blog is left out, since it is five times all the rest."""
    if not (folder := DATA / "raw" / language).is_dir():
        sys.exit(f"{folder}: no such folder. docs/data.md says which raw text goes there.")
    return [path for path in sorted(folder.iterdir()) if not path.name.startswith("blog")]


@contextmanager
def scratch() -> Iterator[Path]:
    """A temporary folder for one benchmark's files. It stops the run where there is no data."""
    if not DATA.is_dir():
        sys.exit("The benchmarks need data. Lay it out as docs/data.md describes, and give --data or NAAMKOSH_DATA.")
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
    """The figures, in percent, that one of the scorer's commands prints. `reference/scorer.py` defines them."""
    return dict(json.loads(run(*JUDGE, *arguments)))


def score_model(model: Path, gold: Path, *options: str) -> dict[str, float]:
    """The judge's exact-span scores for a model that is given the gold file's tokens alone."""
    tokens, tagged = model.with_suffix(".tokens"), model.with_suffix(".tagged")
    run(*JUDGE, "tokens", gold, to=tokens)
    run(*NAAMKOSH, "tag", "--model", model, tokens, "--input-format", "conll", "--format", "conll", to=tagged)
    return judge("spans", gold, tagged, *options)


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
