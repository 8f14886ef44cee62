"""Every language's taggers beside a fair lookup and the plain CRF, and how well a language is told and lent to.

`python -m benchmarks.languages --baselines` leaves out the taggers, which take most of the time.
"""

import json
import lzma
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from naamkosh.resources.packs.identification import identify_language
from naamkosh.resources.packs.pack import Pack, load_pack, pack_codes, pack_settings, with_loan
from naamkosh.resources.packs.scripts import main_script

from .harness import (
    DATA,
    NAAMKOSH,
    LabelledSet,
    all_labelled_sets,
    labelled_sets,
    print_table,
    raw_files,
    run,
    score_crf,
    score_model,
    scratch,
)
from .lookup import score_fair_lookup
from .stores import few_seeds_file, kept, no_labels_model, no_labels_store, small_store

NOT_MEASURED = "not measured"
NAMES_WITHOUT_PACK = {"sw": "Swahili", "ha": "Hausa"}
SAMPLE_LENGTHS = 8, 30, 1500
"""Words."""
SAMPLES_PER_FILE, CHARACTERS_READ = 5, 200_000
LENDER = "hi"


def plain_crf(data: LabelledSet, folder: Path) -> float:
    def measure(path: Path) -> None:
        path.write_text(json.dumps(score_crf(data.train, data.test, folder)), "utf-8")

    return float(json.loads(kept(f"{data.name}-crf.json", measure).read_text("utf-8"))["f1"])


def taggers(data: LabelledSet, folder: Path) -> tuple[float, float]:
    """F1 without labels, on names alone, and with labels, on all types."""
    pack = data.language in pack_codes()
    store, model = small_store(data.language) if pack else no_labels_store(data, pack=False), folder / "model"
    without_labels = score_model(no_labels_model(data, pack=pack), data.test, "--names-only")["f1"]
    dev = ("--dev", data.dev) if data.dev else ()
    run(*NAAMKOSH, "train-ner", "--train", data.train, *dev, "--db", store, "--model", model)
    return without_labels, score_model(model, data.test)["f1"]


def language_rows(folder: Path, with_taggers: bool) -> Iterator[list[object]]:
    names = {code: pack_settings(code)["name"] for code in pack_codes()}
    packless = [data.language for data in all_labelled_sets() if data.language not in names]
    for code in *sorted(names, key=names.__getitem__), *packless:
        pack = load_pack(code)
        contents = f"{len(pack.seeds)} seeds, {sum(map(len, pack.clues.values())):,} clues" if pack.seeds else "none"
        start = f"{pack.name or NAMES_WITHOUT_PACK.get(code, code)} (`{code}`)", contents
        for data in labelled_sets(code):
            lookup = score_fair_lookup(data.test, code, None if pack.seeds else few_seeds_file(code))["f1"]
            without_labels, with_labels = taggers(data, folder) if with_taggers else (NOT_MEASURED, NOT_MEASURED)
            yield [*start, f"`{data.name}`", lookup, without_labels, plain_crf(data, folder), with_labels]
        if not labelled_sets(code):
            yield [*start, "none", *[NOT_MEASURED] * 4]


def samples(path: Path, length: int) -> Iterator[str]:
    """Runs of words at even steps, from a part of the file that comes after the one that set the thresholds."""
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8") as file:
        words = file.read(2 * CHARACTERS_READ).split()
    words = words[len(words) // 2 :]
    for number in range(SAMPLES_PER_FILE):
        start = number * max(len(words) - length, 0) // SAMPLES_PER_FILE
        yield " ".join(words[start : start + length])


def identification_rows() -> Iterator[list[object]]:
    """A sample that is mostly in another script than its folder's language, as a quotation may be, is left out."""
    codes = sorted(folder.name for folder in (DATA / "raw").iterdir() if folder.is_dir())
    for length in SAMPLE_LENGTHS:
        counts: Counter[str] = Counter()
        for code in codes:
            wanted, script = (code, pack_settings(code)["script"]) if code in pack_codes() else ("", "")
            by_script = next((each for each in pack_codes() if _is_default(each, script)), "")
            for sample in (sample for path in raw_files(code) for sample in samples(path, length)):
                if not script or main_script(sample) == script:
                    found = identify_language(sample).code
                    counts.update(all=1, by_script=by_script == wanted, right=found == wanted)
                    counts.update(wrong=found not in ("", wanted))
        shares = (100 * counts[name] / counts["all"] for name in ("by_script", "right", "wrong"))
        yield [f"{length:,}", counts["all"], *shares]


def _is_default(code: str, script: str) -> bool:
    """The baseline takes a script's default language, or else its only one."""
    rivals = [each for each in pack_codes() if pack_settings(each)["script"] == script]
    return code in rivals and (len(rivals) == 1 or bool(pack_settings(code).get("default_for_script")))


def crossing_rows() -> Iterator[list[object]]:
    """How many of a pack's own places and given names come out, letter for letter, of the lender's."""
    for own in map(load_pack, pack_codes()):
        borrowed = with_loan(Pack(script=own.script), load_pack(LENDER), names_only=True)
        if borrowed.loans and own.code != LENDER:
            lists = "location_names", "first_names"
            yield [
                own.name,
                *(100 * len(own.clues[name] & borrowed.clues[name]) / len(own.clues[name]) for name in lists),
            ]


def main(with_taggers: bool = True) -> None:
    with scratch() as folder:
        print_table(["words", "samples", "right by script alone", "right", "another language"], identification_rows())
        print_table(["pack", "its places that Hindi's give", "its given names that Hindi's give"], crossing_rows())
        header = ["language", "pack", "test set", "lookup", "no labels", "plain CRF", "with labels"]
        print_table(header, language_rows(folder, with_taggers))


if __name__ == "__main__":
    main(with_taggers="--baselines" not in sys.argv[1:])
