"""How well `link` gives back the links of held-out articles, beside each form's commonest target.

Precision and recall are over the articles that are labelled as names. `unseen` is the recall on forms that the dump
never shows, and `groups` is the B-cubed F1 of the distinct forms. Some editors' links lead to other pages than their
words name, so even the baseline's precision is below 100.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from .harness import NAAMKOSH, print_table, run, scratch, tool_command
from .titles import DUMPS, file_of

LINKS = tool_command("links.py", "held_out_links")
SYSTEMS = "commonest target", "link"


def measure(dump: str, folder: Path) -> dict[str, dict[str, float]]:
    store, outputs = folder / f"{dump}.db", {system: folder / f"{system}.jsonl" for system in SYSTEMS}
    run(*LINKS, "split", file_of(dump, "xml.bz2"), folder)
    options = "--db", store, "--jobs", 1
    run(
        *NAAMKOSH,
        "build-gazetteer",
        "--wiki-dump",
        folder / "dump.xml",
        "--seeds",
        file_of(dump, "seeds.tsv"),
        *options,
    )
    run(*LINKS, "baseline", folder, to=outputs[SYSTEMS[0]])
    run(*NAAMKOSH, "link", folder / "mentions.jsonl", *options, to=outputs[SYSTEMS[1]])
    labels = file_of(dump, "labels.tsv")
    return {system: json.loads(run(*LINKS, "judge", folder, linked, labels)) for system, linked in outputs.items()}


def rows(folder: Path) -> Iterator[list[object]]:
    results: dict[str, list[dict[str, float]]] = {system: [] for system in SYSTEMS}
    for dump in DUMPS:
        for system, scores in measure(dump, folder).items():
            results[system].append(scores)
            unseen = scores["unseen"] if scores["unseen_mentions"] else ""
            yield [dump, system, scores["mentions"], scores["precision"], scores["recall"], scores["groups"], unseen]
    for system, own in results.items():
        means = (mean(scores[name] for scores in own) for name in ("precision", "recall", "groups"))
        yield ["mean", system, "", *means, mean(scores["unseen"] for scores in own if scores["unseen_mentions"])]


def main() -> None:
    with scratch() as folder:
        print_table(["dump", "system", "mentions", "precision", "recall", "groups", "unseen"], rows(folder))


if __name__ == "__main__":
    main()
