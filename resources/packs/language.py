"""Which language a job works in."""

from typing import TYPE_CHECKING

import regex

from ...runtime.errors import NaamkoshError, file_error
from ...runtime.progress import note
from .pack import Pack, load_pack, pack_codes, pack_settings

if TYPE_CHECKING:
    from ...db.store import Store

_CODE = regex.compile(r"[a-z]{2,12}(?:[-_][a-z]+)*")
_LETTER = regex.compile(r"[\p{L}\p{M}]")


def choose_pack(store: "Store", given: str | None = None, *, declared: str | None = None, sample: str = "") -> Pack:
    """The pack for the language that the user gave, else the store's, else the input's.

    The input's language is the one that it declares, as a dump does, or else that of the script of `sample`.
    The job saves the choice with its results: `store.language = pack.code`.
    """
    stored = store.language
    if given:
        given = code_of(given)
        if stored and given != stored:
            raise file_error(store.path, f"this store is for '{stored}', not '{given}'. Give --db another file.")
        return load_pack(given)
    by_script = language_of_script(sample)
    if stored:
        if by_script and load_pack(stored).script not in ("", load_pack(by_script).script):
            problem = f"this store is for '{stored}', but the input is in {load_pack(by_script).script} script."
            raise file_error(store.path, f"{problem} Give --db another file, or --lang {stored} to go on.")
        return load_pack(stored)
    if by_script and not declared:
        note(f"Taking the language to be {load_pack(by_script).name}, from the script. --lang sets another.")
    return load_pack(declared or by_script)


def language_of_script(sample: str) -> str | None:
    """The language with a pack whose script most of the sample's letters are in.

    Where packs share a script, one that sets `default_for_script` is chosen, or else the first by code.
    """
    letters = len(_LETTER.findall(sample))
    defaults_first = sorted(pack_codes(), key=lambda code: not pack_settings(code).get("default_for_script"))
    for code in defaults_first if letters else ():
        script = pack_settings(code).get("script")
        if script and 2 * len(regex.findall(rf"\p{{Script={script}}}", sample)) > letters:
            return code
    return None


def code_of(language: str) -> str:
    """A code, from a code in any case or from a pack's name."""
    by_name = {str(pack_settings(code).get("name")).lower(): code for code in pack_codes()}
    code = by_name.get(language.lower(), language.lower())
    if not _CODE.fullmatch(code):
        raise NaamkoshError(
            f"'{language}' is not a language code. Give Wikipedia's, such as {', '.join(pack_codes())}."
        )
    return code
