"""From a million words of Bengali news to a tagger, beside the last release, which is built from the git history."""

import subprocess
import sys
import zipfile
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from .costs import measure
from .harness import DATA, NAAMKOSH, labelled_set, print_table, run, score_model, scratch

RELEASE = "5863006"
TEXT = DATA / "raw" / "bn" / "news_bd2025.txt.xz"


def installed_release(folder: Path) -> Path:
    """A folder for `PYTHONPATH` that has the released package, with its compiled loops."""
    command = "git", "archive", "--format=zip", RELEASE
    archive = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, check=True).stdout
    zipfile.ZipFile(BytesIO(archive)).extractall(folder / "source")
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", folder / "release", folder / "source")
    (folder / "release" / "naamkosh" / "__init__.py").touch()  # As a namespace package, it would lose to today's.
    return folder / "release"


def rows(folder: Path) -> Iterator[list[object]]:
    """Today's code scores both models, since it tags with an old model as the release did."""
    programs = {RELEASE: ("env", f"PYTHONPATH={installed_release(folder)}", *NAAMKOSH), "today": NAAMKOSH}
    before = None
    for version, program in programs.items():
        store, model = folder / f"{version}.db", folder / f"{version}.model"
        costs = (
            measure(*program, "induce-patterns", "--lang", "bn", "--corpus", TEXT, "--db", store),
            measure(*program, "train-ner", "--db", store, "--model", model),
        )
        seconds = sum(cost.seconds for cost in costs)
        before = before or seconds
        f1 = score_model(model, labelled_set("bn-news").test, "--names-only")["f1"]
        yield [version, *(cost.seconds for cost in costs), f"{seconds / before:.2f}", f1]


def main() -> None:
    with scratch() as folder:
        print_table(["code", "induce-patterns, seconds", "train-ner", "share of the time", "F1"], rows(folder))


if __name__ == "__main__":
    main()
