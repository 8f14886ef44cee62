"""The starter's F1 beside lookup of its pack, on whole files and ten sentences at a time, and its start-up time.

`python -m benchmarks.starter --left-out` fits it again without each language, and scores that language's training text.
Its evidence and settings were chosen that way.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean

from naamkosh.ner.starter.model import Starter
from naamkosh.ner.tagger import Tagger
from naamkosh.text.corpus import Corpus

from .costs import measure_in_turns
from .fitting.starter_training import STARTER_SETS, fit_starter, lexicon_of, open_set
from .harness import DATA, NAAMKOSH, labelled_set, print_table, scratch
from .lookup import score_fair_lookup
from .reference.columns import NAME_TYPES, Annotated, read_annotated
from .reference.scorer import agreement
from .stores import no_labels_model

SETS = (
    *("te-news", "bn-news", "hi-ilner", "mr-mahaner", "ne-ebiquity"),
    *("ur-uner", "pa-news", "as-tourism", "ta-official"),
)
SHORT_DOCUMENT = 10
"""Sentences."""
STORY_WORDS, TURNS = 500, 9


def scores(tagger: Tagger, sentences: Sequence[Annotated]) -> list[float]:
    """F1 on people, places and organisations, with the sentences as one document and as short ones."""
    wanted = {(at, *name) for at, each in enumerate(sentences) for name in each.entities if name.type in NAME_TYPES}
    figures = []
    for length in len(sentences), SHORT_DOCUMENT:
        corpus = Corpus.of((each.tokens for each in sentences), range(0, len(sentences), length))
        found = {
            (at, *name) for at, own in enumerate(tagger.label(corpus).mentions.by_sentence(corpus)) for name in own
        }
        figures.append(agreement(found, wanted)["f1"])
    return figures


def accuracy_rows() -> Iterator[list[object]]:
    table = []
    for data in map(labelled_set, SETS):
        in_fit = "no" if all(name[:2] != data.language for name in STARTER_SETS) else "the language"
        own = scores(Tagger.for_language(data.language), list(read_annotated(data.test)))
        table.append([score_fair_lookup(data.test, data.language)["f1"], *own])
        yield [f"`{data.name}`", "its training file" if data.name in STARTER_SETS else in_fit, *table[-1]]
    yield ["mean", "", *map(mean, zip(*table, strict=True))]


def left_out_rows() -> Iterator[list[object]]:
    for language in dict.fromkeys(name[:2] for name in STARTER_SETS):
        weights = fit_starter([name for name in STARTER_SETS if name[:2] != language])
        for name in (name for name in STARTER_SETS if name[:2] == language):
            yield [f"`{name}`", *scores(Tagger(Starter(lexicon_of(language), weights)), open_set(name))]


def start_up_row(folder: Path, model: Path) -> list[object]:
    """The starter has to find the story's language too."""
    words = [word for each in read_annotated(DATA / "ner" / "hi-ilner" / "dev.conll") for word in each.tokens]
    (story := folder / "story.txt").write_text(" ".join(words[:STORY_WORDS]), "utf-8")
    starter, trained = measure_in_turns(
        lambda _: (*NAAMKOSH, "tag", story), lambda _: (*NAAMKOSH, "tag", "--model", model, story), turns=TURNS
    )
    return [f"{figure:.2f}" for figure in (starter.seconds, trained.seconds, starter.seconds / trained.seconds)]


def main(left_out: bool = False) -> None:
    with scratch() as folder:
        if left_out:
            print_table(["training text", "whole", "ten sentences"], left_out_rows())
            return
        print_table(["test set", "in the fit", "lookup", "whole file", "ten sentences"], accuracy_rows())
        if Path("naamkosh.model").exists():
            sys.exit("The naamkosh.model in this folder would be used in the starter's place. Move it.")
        row = start_up_row(folder, no_labels_model(labelled_set("hi-ilner"), pack=True))
        print_table(["seconds for a story: starter", "trained model", "ratio"], [row])


if __name__ == "__main__":
    main(left_out="--left-out" in sys.argv[1:])
