"""Language packs: the data under `languages/`, one folder for each language."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from ...text.endings import NO_ENDINGS, Ending, Endings
from ...text.keys import key, name_key
from ...text.types import seed_type
from .borrowing import borrowed_lists, borrowed_seeds, can_borrow
from .files import ABBREVIATIONS, CATEGORY_WORDS, CLUE_LISTS, ENDINGS, SEEDS, SETTINGS, PackFiles, clue_file

LANGUAGES = Path(__file__).parent.with_name("languages")
NO_PACK = "und"
"""ISO 639's code for an undetermined language. It stands for no pack at all."""


@dataclass(frozen=True)
class Pack:
    """What naamkosh knows of a language before it reads anything. It is empty where nothing is known."""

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
    loans: tuple[str, ...] = ()
    """What it has from other languages' packs, in words, such as `the Hindi pack`."""
    chosen_by: str = ""
    """How `choose_pack` came by the language: `user`, `dump` or `guess`."""


@cache
def pack_codes() -> tuple[str, ...]:
    """The languages that have a pack."""
    return tuple(sorted(path.parent.name for path in LANGUAGES.glob(f"*/{SETTINGS}")))


@cache
def pack_settings(code: str) -> Mapping[str, Any]:
    """A pack's `pack.toml`, which is quicker to read than the whole pack."""
    return PackFiles.read(LANGUAGES / code, SETTINGS).settings()


def lenders_of(code: str) -> list[str]:
    """The packs that lend to a language, those that lend more than their names first."""
    lists = "lends_to", "lends_names_to"
    return [lender for name in lists for lender in pack_codes() if code in pack_settings(lender).get(name, ())]


@cache
def load_pack(code: str | None, script: str = "") -> Pack:
    """The pack of the language with this Wikipedia code, or else what it can borrow, or else an empty one.

    `script` is that of the user's text. It matters to a language that borrows, and is by default its lender's.
    """
    if not code or code == NO_PACK:
        return Pack(code or "")
    if code in pack_codes():
        return parse_pack(PackFiles.read(LANGUAGES / code), code)
    if not (scripts := {lender: pack_settings(lender)["script"] for lender in lenders_of(code)}):
        return Pack(code)
    pack = Pack(code, script=script or next(iter(scripts.values())))
    same_script_first = sorted(scripts, key=lambda lender: scripts[lender] != pack.script)
    for lender in same_script_first:
        if can_borrow(pack.script, scripts[lender]):
            return with_loan(pack, load_pack(lender), names_only=code not in pack_settings(lender).get("lends_to", ()))
    return pack


def parse_pack(files: PackFiles, code: str) -> Pack:
    """The pack in these files, of which only `pack.toml` is required. Its `related` packs fill in what it lacks."""
    pack = _as_written(files, code)
    for relative in files.settings().get("related", ()):
        if relative not in pack_codes():
            raise files.setting_error("related", f"'{relative}' has no pack. Choose from: {', '.join(pack_codes())}.")
        if not pack.script:
            raise files.setting_error("related", 'a pack that borrows needs its script, such as script = "Devanagari".')
        if not (pack.seeds and pack.category_words and pack.endings.rules and pack.clues.keys() >= CLUE_LISTS):
            pack = with_loan(pack, _as_written(PackFiles.read(LANGUAGES / relative), relative))
    return pack


def with_loan(pack: Pack, lender: Pack, *, names_only: bool = False) -> Pack:
    """The pack with the lender's seeds, endings and lists in place of those that it lacks.

    Grammar words and endings never cross scripts: a language in another script spells them otherwise, if it has them.
    """
    if not can_borrow(pack.script, lender.script):
        return pack
    if names_only or pack.script != lender.script:
        seeds = pack.seeds or borrowed_seeds(lender.seeds, lender.script, pack.script)
        lists = borrowed_lists(lender.clues, lender.script, pack.script)
        filled = replace(pack, seeds=seeds, clues=lists | dict(pack.clues))
        loan = f"the names of the {lender.name} pack"
        loan += "" if pack.script == lender.script else f", written in {pack.script} script"
    else:
        filled = replace(
            pack,
            seeds=pack.seeds or lender.seeds,
            category_words=pack.category_words or lender.category_words,
            abbreviations=pack.abbreviations or lender.abbreviations,
            endings=pack.endings if pack.endings.rules else lender.endings,
            clues={**lender.clues, **pack.clues},
        )
        loan = f"the {lender.name} pack"
    if filled == pack:
        return pack
    return replace(filled, clues=dict(sorted(filled.clues.items())), loans=(*pack.loans, loan))


def _as_written(files: PackFiles, code: str) -> Pack:
    settings = files.settings()
    clues = {name: frozenset(map(name_key, files.entries(clue_file(name)))) for name in files.clue_lists}
    abbreviations = {part for entry in files.entries(ABBREVIATIONS) for part in key(entry).split(".")}
    return Pack(
        code=code,
        name=settings.get("name", code),
        script=settings.get("script", ""),
        category_prefixes=tuple(settings.get("category_prefixes", ())),
        template_prefixes=tuple(settings.get("template_prefixes", ())),
        file_prefixes=tuple(settings.get("file_prefixes", ())),
        redirect_words=tuple(settings.get("redirect_words", ())),
        page_name_words=tuple(settings.get("page_name_words", ())),
        seeds=tuple((name, seed_type(kind)) for _, (name, kind) in files.rows(SEEDS)),
        category_words={name_key(word): seed_type(kind) for _, (word, kind) in files.rows(CATEGORY_WORDS)},
        abbreviations=frozenset(abbreviations - {""}) | clues.get("initials", frozenset()),
        endings=Endings(Ending(*map(key, cells)) for _, cells in files.rows(ENDINGS)),
        clues=clues,
        magic_words={word: tuple(forms) for word, forms in settings.get("magic_words", {}).items()},
    )
