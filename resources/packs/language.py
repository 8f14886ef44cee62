"""Which language a job works in, and with which pack."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import regex

from ...runtime.errors import NaamkoshError, StrPath, file_error
from ...runtime.progress import note, warn
from .files import SEEDS, PackFiles
from .identification import SAMPLE_CHARACTERS, identify_language, packs_of_script
from .mismatch import other_language
from .pack import NO_PACK, Pack, load_pack, pack_codes, pack_settings, parse_pack
from .scripts import main_script
from .stored import CHOSEN_BY, DUMP, GUESS, OWN_PACK, USER, keep_language, keep_pack_files, own_pack_files, pack_of

if TYPE_CHECKING:
    from ...db.store import Store

UNCODED = "mis"
"""ISO 639's code for a language that has none, which a user's pack gets if nothing names its language."""
SAMPLE_TOKENS = 3000
"""The opening of a store's text from which its language is told."""

_CODE = regex.compile(r"[a-z]{2,12}(?:[-_][a-z]+)*")
_said: "WeakKeyDictionary[Store, set[str]]" = WeakKeyDictionary()


def choose_pack(
    store: "Store | None", given: str | None = None, *, declared: str | None = None, sample: str = ""
) -> Pack:
    """The pack for the language that the user gave, else the store's, else the input's.

    The input's language is the one that it declares, as a dump does, or else a guess from the running text `sample`.
    The job saves the choice with its results, by `keep_language(store, pack)`.
    """
    stored, script = store and store.language, main_script(sample[:SAMPLE_CHARACTERS])
    if given:
        code, chosen_by = code_of(given), USER
        if store and stored and code != stored:
            _check_correction(store, code)
            advice = "Run induce-patterns with this --lang to keep it and learn anew from the stored text."
            _say(store, note, f"Taking the language to be '{code}' in place of the store's '{stored}'. {advice}")
    elif store and stored:
        _check_script(store, script)
        code, chosen_by = stored, store.settings[CHOSEN_BY]
        if declared and chosen_by == GUESS and not store.settings[OWN_PACK]:
            code, chosen_by = declared, DUMP
            if code != stored:
                _say(store, note, f"The dump is in '{code}', which takes the place of the store's guess, '{stored}'.")
    elif declared:
        code, chosen_by = declared, DUMP
    else:
        return replace(load_pack(_guess(store, sample)), chosen_by=GUESS)
    pack = pack_of(store, code, script)
    if pack.loans:
        lack = "Your pack's gaps are filled from" if store and store.settings[OWN_PACK] else "Borrowing"
        lack = lack if pack.name else f"'{code}' has no pack. {lack}"
        _say(store, note, f"{lack} {' and '.join(pack.loans)}. --lang {NO_PACK} borrows nothing.")
    if code in pack_codes() and (other := other_language(code, sample, pack.script)):
        way_out = "--lang corrects the guess" if chosen_by == GUESS else "Check --lang and --db"
        _say(store, warn, f"The language is {pack.name}, but this text seems to be in {other}. {way_out}.")
    return replace(pack, chosen_by=chosen_by)


def install_pack(store: "Store", folder: StrPath, *, language: str | None = None) -> None:
    """Check the pack in a folder and copy it into the store, whose jobs use it from then on in place of any other.

    New seeds in the pack take the place of a list that an earlier job was given.

    Args:
        store: the store that keeps the copy.
        folder: the folder that holds `pack.toml`.
        language: the pack's language. The default is the one that `pack.toml` names, or else the store's.

    Raises:
        NaamkoshError: a file of the pack is malformed, or the store is for another language.

    Example:
        >>> counts = write_pack(store, "my-pack")
        >>> install_pack(store, "my-pack")
    """
    files = PackFiles.read(folder)
    files.check_folder()
    settings = files.settings()
    if "code" in settings and not _CODE.fullmatch(settings["code"]):
        raise files.setting_error("code", "this is not a language code. Give Wikipedia's, such as mai.")
    named = (
        code_of(language)
        if language
        else settings.get("code") or _codes_by_name().get(settings.get("name", "").lower())
    )
    if NO_PACK in (named, store.language):
        way_out = "Leave out --lang und" if named == NO_PACK else "Give --db a new file"
        raise file_error(store.path, f"the language '{NO_PACK}' uses no pack, so it cannot take this one. {way_out}.")
    if named and store.language and named != store.language:
        _check_correction(store, named)
    by_folder = files.folder.resolve().name
    code = named or store.language or (by_folder if regex.fullmatch("[a-z]{2,3}", by_folder) else UNCODED)
    chosen_by = USER if named else store.settings[CHOSEN_BY] if store.language else GUESS
    pack = replace(parse_pack(files, code), chosen_by=chosen_by)
    kept = own_pack_files(store)
    is_new = kept is None or kept.texts != files.texts
    if is_new or (code, chosen_by) != (store.language, store.settings[CHOSEN_BY]):
        with store.writing():
            keep_language(store, pack)
            keep_pack_files(store, files)
            has_new_seeds = files.entries(SEEDS) and (kept is None or kept.texts.get(SEEDS) != files.texts[SEEDS])
            if has_new_seeds and any(seed.source != "pack" for seed in store.seeds.of_last_job()):
                store.seeds.record("reset", ())
                note("The pack's seeds take the place of the list that an earlier job was given.")
        note(f"The store now keeps the pack in {files.folder}, for '{code}'. Give --pack again after editing it.")


def code_of(language: str) -> str:
    """A code, from a code in any case or from a pack's name."""
    code = _codes_by_name().get(language.lower(), language.lower())
    if not _CODE.fullmatch(code):
        raise NaamkoshError(
            f"'{language}' is not a language code. Give Wikipedia's, such as {', '.join(pack_codes())}."
        )
    return code


def _codes_by_name() -> dict[str, str]:
    return {str(pack_settings(code).get("name")).lower(): code for code in pack_codes()}


def _guess(store: "Store | None", sample: str) -> str:
    found = identify_language(sample)
    if not found.code:
        if names := [pack_settings(code)["name"] for code in packs_of_script(found.script)]:
            problem = f"The text is in {found.script} script, but its words do not show it to be {' or '.join(names)}."
            _say(store, warn, f"{problem} No pack is used. --lang sets the language.")
        return ""
    name = pack_settings(found.code)["name"]
    if found.evidence == "nearest":
        problem = f"The text's words fit no pack well. Taking the language to be {name}, the nearest."
        _say(store, warn, f"{problem} --lang sets another, and --lang {NO_PACK} uses no pack.")
    else:
        _say(store, note, f"Taking the language to be {name}, from the {found.evidence}. --lang sets another.")
    return found.code


def _check_correction(store: "Store", code: str) -> None:
    """Refuse another language than the store's, unless the store's was a guess that this one can put right."""
    chosen_by, script = store.settings[CHOSEN_BY], pack_of(store).script
    if code == NO_PACK:
        is_allowed = chosen_by in (GUESS, DUMP) and not store.settings[OWN_PACK]
    elif script and load_pack(code, script).script not in ("", script):
        is_allowed = False
    else:
        is_allowed = chosen_by == GUESS or (not chosen_by and _text_belies_language(store))
    if not is_allowed:
        raise file_error(store.path, f"this store is for '{store.language}', not '{code}'. Give --db another file.")


def _text_belies_language(store: "Store") -> bool:
    """A store of format 1 does not say that its language was a guess. It was a wrong one if its text is in another."""
    for text in store.texts.all() if store.language in pack_codes() else ():
        found = identify_language(" ".join(text.corpus.words_between(0, min(len(text.corpus), SAMPLE_TOKENS))))
        return found.code != store.language or found.evidence == "nearest"
    return False


def _check_script(store: "Store", script: str) -> None:
    if packs_of_script(script) and pack_of(store).script not in ("", script):
        problem = f"this store is for '{store.language}', but the input is in {script} script."
        raise file_error(store.path, f"{problem} Give --db another file, or --lang {store.language} to go on.")


def _say(store: "Store | None", tell: Callable[[str], None], message: str) -> None:
    """The steps of one job each choose the pack, and the user is told once."""
    said = _said.setdefault(store, set()) if store else set()
    if message not in said:
        said.add(message)
        tell(message)
