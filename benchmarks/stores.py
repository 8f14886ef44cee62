"""The stores that several benchmarks train with.

Each is built once in a run, or once for all runs where NAAMKOSH_CACHE names a folder. Copy one before changing it.
"""

import sys
from collections import Counter
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from .harness import (
    CACHE,
    DATA,
    JUDGE,
    NAAMKOSH,
    LabelledSet,
    all_labelled_sets,
    labelled_set,
    labelled_sets,
    raw_files,
    run,
)
from .reference.columns import read_annotated

LANGUAGES = "te", "bn", "hi"
NO_PACK = "und"
MANY_SEEDS = {"PER": 123, "LOC": 87, "ORG": 32}
"""The sizes of the seed lists of Ekbal and Bandyopadhyay."""
FEW_SEEDS = {"PER": 25, "LOC": 25, "ORG": 10}


@cache
def _temporary_folder() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="naamkosh-")


@cache
def store_folder() -> Path:
    """The cache, or else a folder that lasts as long as this run."""
    if CACHE is None:
        return Path(_temporary_folder().name)
    CACHE.mkdir(parents=True, exist_ok=True)
    print(f"Stores in {CACHE} are used as they are. Empty it when the code or a pack changes.", file=sys.stderr)
    return CACHE


def kept(name: str, build: Callable[[Path], object]) -> Path:
    """The file of this name in the cache. Where it is missing, `build` is given a path to write it to.

    The file takes its name only when it is whole, so an interrupted run leaves no half-built store.
    """
    path = store_folder() / name
    if not path.exists():
        with TemporaryDirectory(dir=path.parent, prefix="building-") as folder:
            build(Path(folder, name))
            Path(folder, name).replace(path)
    return path


def seeds_file(language: str) -> Path:
    """The training files' commonest names: 242 for Telugu, Bengali and Hindi, and 60 for each other language."""
    given = DATA / "seeds" / f"{language}.tsv"
    return given if given.exists() else _commonest_names(language, MANY_SEEDS if language in LANGUAGES else FEW_SEEDS)


def few_seeds_file(language: str) -> Path:
    """The seeds of a run with no pack: the list of 60 where a language has one beside its longer list."""
    few = DATA / "seeds" / f"{language}-60.tsv"
    return few if few.exists() else seeds_file(language)


def _commonest_names(language: str, wanted: Mapping[str, int]) -> Path:
    """A seed list made from the training files, for a data folder that has none."""

    def write(path: Path) -> None:
        sentences = read_annotated(*(data.train for data in labelled_sets(language)))
        counts = Counter(
            (" ".join(tokens[start:end]), kind) for tokens, names in sentences for start, end, kind in names
        )
        # A name that is labelled in several ways keeps its commonest type.
        types: dict[str, str] = {}
        for (name, kind), _ in counts.most_common():
            types.setdefault(name, kind)
        by_type = {kind: [name for name in types if types[name] == kind][:count] for kind, count in wanted.items()}
        path.write_text("".join(f"{name}\t{kind}\n" for kind, names in by_type.items() for name in names), "utf-8")

    return kept(f"{language}-seeds.tsv", write)


def training_text(*sets: LabelledSet) -> Path:
    """The sentences of the sets' training files without their labels, one a line."""
    name = "+".join(f"{data.name}-{data.train.stem}" for data in sets)
    return kept(f"{name}.txt", lambda path: run(*JUDGE, "text", *(data.train for data in sets), to=path))


def induced_store(name: str, *options: object) -> Path:
    """The store that `induce-patterns` makes with these options. The name must tell it from every other."""
    return kept(f"{name}.db", lambda path: run(*NAAMKOSH, "induce-patterns", *options, "--db", path))


def small_store(language: str) -> Path:
    """A store from the language's raw text less the blog, and its pack."""
    return induced_store(f"{language}-small", "--corpus", *raw_files(language), "--lang", language)


def no_labels_options(data: LabelledSet, *, pack: bool = True) -> tuple[object, ...]:
    """What `induce-patterns` is given: the raw text less the blog, and one training file's text.

    It starts from the language's pack and no other seeds, or with `pack=False` from `few_seeds_file` alone.
    """
    start = ("--lang", data.language) if pack else ("--lang", NO_PACK, "--seeds", few_seeds_file(data.language))
    return "--corpus", *raw_files(data.language), training_text(data), *start


def no_labels_store(data: LabelledSet, *, pack: bool = True) -> Path:
    """The store of `no_labels_options`."""
    name = f"{data.name}-{data.train.stem}-{'pack' if pack else NO_PACK}"
    return induced_store(name, *no_labels_options(data, pack=pack))


def no_labels_model(data: LabelledSet, *, pack: bool = True) -> Path:
    """The tagger that `train-ner` makes from that store alone."""
    store = no_labels_store(data, pack=pack)
    return kept(f"{store.stem}.model", lambda path: run(*NAAMKOSH, "train-ner", "--db", store, "--model", path))


def no_labels_runs() -> list[tuple[LabelledSet, bool]]:
    """The sets that are measured without labels, each with whether the run has its language's pack."""
    without = "sw-masakha", "ha-masakha", "bn-news", "ne-ebiquity", "mr-mahaner"
    with_pack = [(data, True) for data in all_labelled_sets() if data.name not in without[:2]]
    return [*((labelled_set(name), False) for name in without), *with_pack]
