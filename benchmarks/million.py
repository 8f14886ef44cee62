"""A store with a million names: filling it, opening it, exporting it, and matching it in training and tagging."""

import random
from collections.abc import Iterator
from pathlib import Path

from .costs import measure
from .harness import NAAMKOSH, labelled_set, print_table, scratch
from .speed import token_file

NAMES = 1_000_000
TYPES = "PER", "LOC", "ORG"


def name_list(path: Path, tokens: Path) -> Path:
    """Distinct names of two or three of the text's own words, so that the matcher has many beginnings to follow."""
    words = sorted({word for word in tokens.read_text("utf-8").split() if word[0].isalpha()})
    draw, names = random.Random(0), dict[str, str]()
    while len(names) < NAMES:
        names[" ".join(draw.choices(words, k=draw.randint(2, 3)))] = draw.choice(TYPES)
    path.write_text("".join(f"{name}\t{kind}\n" for name, kind in names.items()), "utf-8")
    return path


def rows(folder: Path) -> Iterator[list[object]]:
    tokens, store, model = token_file(folder / "hi.tokens"), folder / "million.db", folder / "million.model"
    commands = {
        "seeds import": ("seeds", "import", "--gazetteer", name_list(folder / "names.tsv", tokens), "--db", store),
        "status": ("status", "--db", store),
        "export names": ("export", "names", "--db", store),
        "train-ner": ("train-ner", "--train", labelled_set("hi-ilner").train, "--db", store, "--model", model),
        "tag": ("tag", "--model", model, tokens, "--input-format", "conll"),
    }
    for job, command in commands.items():
        cost = measure(*NAAMKOSH, *command)
        yield [job, cost.seconds, round(cost.megabytes)]


def main() -> None:
    with scratch() as folder:
        print_table(["job", "seconds", "peak MB"], rows(folder))


if __name__ == "__main__":
    main()
