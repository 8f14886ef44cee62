"""The stores that several benchmarks train with. Each is built once in a run."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from .harness import DATA, JUDGE, NAAMKOSH, labelled_sets, raw_files, run

LANGUAGES = "te", "bn", "hi"


@cache
def _folder() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="naamkosh-")


def seeds_file(language: str) -> Path:
    return DATA / "seeds" / f"{language}.tsv"


@cache
def raw_store(language: str) -> Path:
    """From all the language's raw text and its pack."""
    store = Path(_folder().name, f"{language}-raw.db")
    run(*NAAMKOSH, "induce-patterns", "--corpus", DATA / "raw" / language, "--db", store)
    return store


@cache
def seeded_store(language: str) -> Path:
    """From the raw text less the blog, the training files' text without their labels, and 242 seeds."""
    store, text = (Path(_folder().name, f"{language}-seeded{suffix}") for suffix in (".db", ".txt"))
    run(*JUDGE, "text", *(data.train for data in labelled_sets(language)), to=text)
    run(
        *NAAMKOSH,
        "induce-patterns",
        "--corpus",
        *raw_files(language),
        text,
        "--seeds",
        seeds_file(language),
        "--db",
        store,
    )
    return store
