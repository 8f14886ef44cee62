"""Renaming, merging and dropping the types of labelled names."""

import tomllib
from collections.abc import Mapping, Sequence
from pathlib import Path

from ...runtime.errors import NaamkoshError
from ...text.spans import Sentence

MAPPINGS = Path(__file__).parents[1] / "recipes" / "types"


def type_mapping(given: str) -> dict[str, str]:
    """A built-in mapping by its name, or one spelt out as `NEP=PER,NEL=LOC,*=O`."""
    built_in = {path.stem: path for path in sorted(MAPPINGS.glob("*.toml"))}
    if given in built_in:
        return tomllib.loads(built_in[given].read_text("utf-8"))
    pairs = [[side.strip() for side in pair.split("=")] for pair in given.split(",")]
    if not all(len(pair) == 2 and all(pair) for pair in pairs):
        raise NaamkoshError(f"'{given}' is no mapping of types. Give {', '.join(built_in)}, or pairs: NEP=PER,NEN=O")
    return {pair[0]: pair[1] for pair in pairs}


def mapped(sentences: Sequence[Sentence], types: Mapping[str, str]) -> list[Sentence]:
    """The sentences with their types renamed. `*` stands for all the others, and names mapped to `O` are dropped."""
    types = {**{new: new for new in types.values()}, **types}
    result = []
    for words, spans in sentences:
        renamed = (span._replace(type=types.get(span.type, types.get("*", span.type))) for span in spans)
        result.append(Sentence(words, [span for span in renamed if span.type != "O"]))
    return result
