"""Taggers trained with no labels, beside a lookup of all that they started from, and what a dump adds to them."""

from collections.abc import Iterator
from pathlib import Path

from naamkosh.resources.packs.pack import pack_codes

from .harness import DATA, NAAMKOSH, LabelledSet, labelled_set, print_table, raw_files, run, score_model, scratch
from .lookup import score_fair_lookup
from .stores import NO_PACK, few_seeds_file, kept, no_labels_model, no_labels_runs, training_text

DUMPS = {"ha-masakha": "hawiki-2015", "mr-mahaner": "mrwiki-head"}


def score(model: Path, data: LabelledSet) -> float:
    return score_model(model, data.test, "--names-only")["f1"]


def without_packs() -> Iterator[list[object]]:
    """The languages benchmark has the runs with a pack."""
    for data in (data for data, pack in no_labels_runs() if not pack):
        lookup = score_fair_lookup(data.test, NO_PACK, few_seeds_file(data.language))["f1"]
        yield [data.name, lookup, score(no_labels_model(data, pack=False), data)]


def built_model(data: LabelledSet, pack: bool) -> Path:
    """The tagger of `naamkosh build`, from the dump and all that `no_labels_model` has."""
    start = ("--lang", data.language) if pack else ("--lang", NO_PACK, "--seeds", few_seeds_file(data.language))
    dump = DATA / "wiki" / "real" / f"{DUMPS[data.name]}.xml.bz2"
    inputs = "--wiki-dump", dump, "--corpus", *raw_files(data.language), training_text(data), *start
    build = *NAAMKOSH, "build", *inputs
    return kept(f"{data.name}-built.model", lambda path: run(*build, "--db", path.with_suffix(".db"), "--model", path))


def with_dumps() -> Iterator[list[object]]:
    for data in map(labelled_set, DUMPS):
        pack = data.language in pack_codes()
        models = no_labels_model(data, pack=pack), built_model(data, pack)
        yield [data.name, DUMPS[data.name], *(score(model, data) for model in models)]


def main() -> None:
    with scratch():
        print_table(["test set", "lookup of the seeds", "no labels, no pack"], without_packs())
        print_table(["test set", "dump", "without it", "with it"], with_dumps())


if __name__ == "__main__":
    main()
