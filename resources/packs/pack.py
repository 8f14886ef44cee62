"""Language packs: the data under `languages/`, one folder for each language."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from ...runtime.errors import file_error
from ...runtime.reading import open_text, read_lines
from ...text.endings import NO_ENDINGS, Ending, Endings
from ...text.keys import key, name_key

LANGUAGES = Path(__file__).parent.with_name("languages")


@dataclass(frozen=True)
class Pack:
    """What naamkosh knows of a language before it reads anything. A language without a folder has an empty pack."""

    code: str = ""
    """The language's Wikipedia code, or empty where the language is not known."""
    name: str = ""
    script: str = ""
    category_prefixes: tuple[str, ...] = ()
    template_prefixes: tuple[str, ...] = ()
    file_prefixes: tuple[str, ...] = ()
    redirect_words: tuple[str, ...] = ()
    page_name_words: tuple[str, ...] = ()
    seeds: tuple[tuple[str, str], ...] = ()
    """Names as written, with their types."""
    category_words: Mapping[str, str] = field(default_factory=dict)
    """The type, or `NONE`, that each word or phrase marks in a category's name. These and all below are keys."""
    abbreviations: frozenset[str] = frozenset()
    """Words after which a full stop ends no sentence, initials included."""
    endings: Endings = NO_ENDINGS
    clues: Mapping[str, frozenset[str]] = field(default_factory=dict)
    magic_words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The local forms of MediaWiki's magic words, as written, under the ids that a wiki's site information has."""


def pack_codes() -> list[str]:
    """The languages that have a pack."""
    return sorted(path.parent.name for path in LANGUAGES.glob("*/pack.toml"))


def pack_settings(code: str) -> dict[str, Any]:
    """A pack's `pack.toml`, which is quicker to read than the whole pack."""
    path = LANGUAGES / code / "pack.toml"
    with open_text(path) as text:
        try:
            return tomllib.loads(text.read())
        except tomllib.TOMLDecodeError as error:
            raise file_error(path, f"not valid TOML: {error}.") from None


@cache
def load_pack(code: str | None) -> Pack:
    """The pack of the language with this Wikipedia code. Every file but `pack.toml` is optional."""
    if code is None or code not in pack_codes():
        return Pack(code or "")
    folder, settings = LANGUAGES / code, pack_settings(code)
    clues = {
        path.stem: frozenset(name_key(entry) for (entry,) in _rows(path, 1))
        for path in sorted(folder.glob("clues/*.txt"))
    }
    abbreviations = {part for (entry,) in _rows(folder / "abbreviations.txt", 1) for part in key(entry).split(".")}
    return Pack(
        code=code,
        name=str(settings.get("name", code)),
        script=str(settings.get("script", "")),
        category_prefixes=tuple(settings.get("category_prefixes", ())),
        template_prefixes=tuple(settings.get("template_prefixes", ())),
        file_prefixes=tuple(settings.get("file_prefixes", ())),
        redirect_words=tuple(settings.get("redirect_words", ())),
        page_name_words=tuple(settings.get("page_name_words", ())),
        seeds=tuple((name, kind) for name, kind in _rows(folder / "seeds.tsv", 2)),
        category_words={name_key(word): kind for word, kind in _rows(folder / "category_words.tsv", 2)},
        abbreviations=frozenset(abbreviations - {""}) | clues.get("initials", frozenset()),
        endings=Endings(Ending(*map(key, row)) for row in _rows(folder / "endings.tsv", 3)),
        clues=clues,
        magic_words=_magic_words(settings, folder / "pack.toml"),
    )


def _magic_words(settings: Mapping[str, Any], path: Path) -> dict[str, tuple[str, ...]]:
    table = settings.get("magic_words", {})
    if not isinstance(table, dict) or not all(
        isinstance(forms, list) and all(isinstance(form, str) for form in forms) for forms in table.values()
    ):
        raise file_error(path, '[magic_words] needs a list of forms for each id, such as if = ["यदि"].')
    return {word: tuple(forms) for word, forms in table.items()}


def _rows(path: Path, columns: int) -> Iterator[list[str]]:
    for number, line in read_lines(path) if path.exists() else ():
        if line.strip() and not line.startswith("#"):
            cells = [cell.strip() for cell in line.split("\t")]
            if len(cells) != columns:
                raise file_error(path, f"{len(cells)} columns. Each line needs {columns}, parted by tabs.", line=number)
            yield cells
