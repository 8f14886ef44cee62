"""The fair baseline for a tagger without labels: looking up every name that the tagger starts from."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from naamkosh.resources.packs.pack import Pack, load_pack, pack_codes
from naamkosh.text.keys import key, name_key

from .harness import all_labelled_sets, print_table, scratch
from .reference.baselines import longest_matches
from .reference.columns import NAME_TYPES, Words, read_annotated, read_typed_names
from .reference.scorer import Figures, agreement
from .stores import NO_PACK, few_seeds_file, seeds_file

NAME_LISTS = {"location_names": "LOC", "organisation_names": "ORG"}
"""The clue lists that hold whole names. Looking up given names and surnames too lowers F1 on most of the main sets."""


def starting_names(pack: Pack, seeds: Path | None) -> dict[Words, str]:
    """The type of each name in the pack's lists, the pack's seeds and the given seeds. The later source wins."""
    listed = [(name, kind) for clue_list, kind in NAME_LISTS.items() for name in pack.clues.get(clue_list, ())]
    given = read_typed_names(seeds).items() if seeds else ()
    # A labelled file may split a name at its dots and hyphens, or only at its spaces.
    return {
        tuple(spelling.split()): kind
        for name, kind in (*listed, *pack.seeds, *given)
        for spelling in (name_key(name), key(name))
    }


def score_fair_lookup(gold: Path, language: str, seeds: Path | None = None) -> Figures:
    """Exact-span precision, recall and F1 over people, places and organisations, for longest-match lookup.

    `language` and `seeds` are the tagger's `--lang` and `--seeds`. A name's last word may carry any of the pack's case
    endings. With `und`, or a language that has no pack, the seeds are all there is.
    """
    pack = Pack() if language == NO_PACK else load_pack(language)
    types = starting_names(pack, seeds)

    @cache
    def stems_of(word: str) -> list[str]:
        return [stem for stem, _ in pack.endings.readings(word)]

    found, wanted = set[object](), set[object]()
    for number, (tokens, entities) in enumerate(read_annotated(gold)):
        matches = longest_matches([key(token) for token in tokens], types, stems_of)
        found |= {(number, name) for name in matches if name.type in NAME_TYPES}
        wanted |= {(number, name) for name in entities if name.type in NAME_TYPES}
    return agreement(found, wanted)


def rows() -> Iterator[list[object]]:
    for data in all_labelled_sets():
        starts = [(NO_PACK, few_seeds_file(data.language))]
        if data.language in pack_codes():
            starts += (data.language, None), (data.language, seeds_file(data.language))
        figures = [score_fair_lookup(data.test, *start)["f1"] for start in starts]
        yield [data.name, *figures, *[""] * (3 - len(figures))]


def main() -> None:
    with scratch():
        print_table(["test set", "seeds, no pack", "the pack", "the pack and seeds"], rows())


if __name__ == "__main__":
    main()
