"""The files of a pack, and the rules of their format."""

import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from ...runtime.errors import NaamkoshError, StrPath, file_error
from ...runtime.progress import warn
from ...runtime.reading import read_lines
from ..curation.clue_kinds import NAME_PARTS, NOT_NAMES
from .scripts import is_script

SETTINGS, SEEDS, CATEGORY_WORDS = "pack.toml", "seeds.tsv", "category_words.tsv"
ENDINGS, ABBREVIATIONS = "endings.tsv", "abbreviations.txt"
COLUMNS = {
    SEEDS: ("name", "type"),
    CATEGORY_WORDS: ("word", "type"),
    ENDINGS: ("end as written", "end of the stem", "case ending"),
}
"""The columns of each table. Every other file has one entry a line."""
_MAY_BE_EMPTY = "end of the stem"

NAME_LISTS = *NAME_PARTS, "location_names", "organisation_names"
"""The clue lists that hold names or their parts."""
SUFFIX_LISTS = "person_endings", "location_suffixes", "noun_inflections", "verb_inflections", "adjective_inflections"
"""The clue lists that hold ends of words."""
CLUE_LISTS = frozenset({*NAME_LISTS, *NOT_NAMES, *SUFFIX_LISTS, "initials", "common_words", "ordinary_words"})

WIKI_WORDS = "category_prefixes", "template_prefixes", "file_prefixes", "redirect_words", "page_name_words"
_SETTING_KINDS: dict[str, type] = {
    **dict.fromkeys(("code", "name", "script", "telltale_letters"), str),
    **dict.fromkeys(("related", "lends_to", "lends_names_to", *WIKI_WORDS), list),
    "default_for_script": bool,
    "magic_words": dict,
}
_WANTED: dict[type, str] = {
    str: "text in quotes",
    list: 'a list of words in quotes, such as ["a", "b"]',
    bool: "true or false",
    dict: 'a list of forms for each id, such as if = ["यदि"]',
}


def clue_file(name: str) -> str:
    """Where a pack keeps the clue list of this name."""
    return f"clues/{name}.txt"


@dataclass(frozen=True)
class PackFiles:
    """The text of each file, under its path inside the pack. `folder` is where they were read, for messages."""

    folder: Path
    texts: Mapping[str, str]

    @classmethod
    def read(cls, folder: StrPath, *only: str) -> Self:
        """All the files that the folder has, or those of `only` that it has."""
        folder = Path(folder)
        if not folder.is_dir():
            problem = "this is a file" if folder.exists() else "no such folder"
            raise file_error(folder, f"{problem}. Give the folder that holds {SETTINGS}.")
        if not (folder / SETTINGS).exists():
            raise file_error(folder, f"there is no {SETTINGS} here. 'naamkosh pack write FOLDER' starts a pack.")
        names = only or (SETTINGS, *COLUMNS, ABBREVIATIONS, *map(clue_file, _lists_in(folder)))
        present = (name for name in names if (folder / name).exists())
        return cls(folder, {name: "\n".join(line for _, line in read_lines(folder / name)) for name in present})

    @property
    def clue_lists(self) -> list[str]:
        return [Path(name).stem for name in self.texts if name.startswith("clues/")]

    def settings(self) -> dict[str, Any]:
        """The contents of `pack.toml`, each value checked for its kind."""
        try:
            settings = tomllib.loads(self.texts[SETTINGS])
        except tomllib.TOMLDecodeError as error:
            raise file_error(self.folder / SETTINGS, f"not valid TOML: {error}.") from None
        for name, value in settings.items():
            if name not in _SETTING_KINDS:
                raise self.setting_error(name, f"there is no setting '{name}'. {_nearest(name, _SETTING_KINDS)}")
            if not _is_of_kind(value, kind := _SETTING_KINDS[name]):
                raise self.setting_error(name, f"{f'[{name}]' if kind is dict else name} needs {_WANTED[kind]}.")
        return settings

    def setting_error(self, name: str, problem: str) -> NaamkoshError:
        """An error at the line of `pack.toml` that has this setting."""
        lines = enumerate(self.texts[SETTINGS].split("\n"), 1)
        line = next((number for number, text in lines if text.lstrip("[\"' \t").startswith(name)), None)
        return file_error(self.folder / SETTINGS, problem, line=line)

    def rows(self, name: str) -> Iterator[tuple[int, list[str]]]:
        """The number and the cells of each line of a file, apart from comments. A missing file has none."""
        columns = COLUMNS.get(name, ("entry",))
        for number, line in enumerate(self.texts.get(name, "").split("\n"), 1):
            if not line.strip() or line.startswith("#"):
                continue
            cells = [cell.strip() for cell in line.rstrip().split("\t")]
            if len(cells) != len(columns):
                wanted = f"{len(columns)}, parted by tabs: {', '.join(columns)}" if name in COLUMNS else "one entry"
                problem = f"{len(cells)} column{'s' * (len(cells) > 1)}. Each line needs {wanted}."
                raise file_error(self.folder / name, problem, line=number)
            if "" in cells and (empty := columns[cells.index("")]) != _MAY_BE_EMPTY:
                problem = f"the {empty} is empty. Fill it in, or take the line out."
                raise file_error(self.folder / name, problem, line=number)
            yield number, cells

    def entries(self, name: str) -> list[str]:
        """The first cell of each line of a file."""
        return [cells[0] for _, cells in self.rows(name)]

    def check_folder(self) -> None:
        """Refuse a script that Unicode lacks, and warn of files whose names look misspelt."""
        if (script := self.settings().get("script")) and not is_script(script):
            problem = f"Unicode has no script '{script}'. Give its name, such as Devanagari, Oriya or Ol_Chiki."
            raise self.setting_error("script", problem)
        known = {SETTINGS, ABBREVIATIONS, *COLUMNS, *map(clue_file, CLUE_LISTS)}
        for path in sorted(
            [*self.folder.glob("[!.]*.[ct]sv"), *self.folder.glob("[!.]*.txt"), *self.folder.glob("clues/[!.]*")]
        ):
            if (name := path.relative_to(self.folder).as_posix()) not in known:
                fate = "is only a feature for taggers" if name in self.texts else "is passed over"
                warn(f"{path} is none of a pack's usual files, and {fate}. {_nearest(name, known)}")


def _lists_in(folder: Path) -> list[str]:
    return sorted(path.stem for path in folder.glob("clues/[!.]*.txt"))


def _is_of_kind(value: object, kind: type) -> bool:
    if isinstance(value, dict):
        return kind is dict and all(_is_of_kind(forms, list) for forms in value.values())
    if isinstance(value, list):
        return kind is list and all(isinstance(word, str) for word in value)
    return isinstance(value, kind)


def _nearest(name: str, known: Iterable[str]) -> str:
    import difflib  # Only a faulty pack needs it, and tagging must start quickly.

    close = difflib.get_close_matches(name, sorted(known), n=1, cutoff=0.7)
    return f"Did you mean '{close[0]}'?" if close else "docs/languages.md lists those that there are."
