"""What a store remembers of its language and its pack."""

import json
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from ...runtime.errors import display_name, file_error
from .files import PackFiles
from .pack import NO_PACK, Pack, load_pack, parse_pack

if TYPE_CHECKING:
    from ...db.store import Store

USER, DUMP, GUESS = "user", "dump", "guess"
"""Who chose a store's language. A store of format 1 does not say."""
CHOSEN_BY, SCRIPT, OWN_PACK = "language_chosen_by", "script", "pack"
"""The names of the store's settings."""


def pack_of(store: "Store | None", code: str | None = None, script: str = "") -> Pack:
    """The user's own pack if the store has one, or else that of the store's language, or of `code`.

    `script` is that of the text at hand, for a store that has none on record.
    """
    if store is None:
        return load_pack(code, script)
    code = code or store.language
    if saved := store.settings[OWN_PACK]:
        return _parsed(saved, code or "")
    return load_pack(code, store.settings[SCRIPT] or script)


def keep_language(store: "Store", pack: Pack) -> None:
    """Make the language that `choose_pack` gave the store's. A job calls it as it writes its results."""
    if pack.code:
        with store.writing():
            store.language = pack.code
            store.settings[CHOSEN_BY], store.settings[SCRIPT] = pack.chosen_by, pack.script


def check_language_kept(store: "Store", pack: Pack, language_at_start: str | None) -> None:
    """Refuse to save a job's results if another job has given the store another language while this one ran."""
    if store.language not in (language_at_start, pack.code):
        problem = f"another job has meanwhile made this a store for '{store.language}', so nothing was saved."
        raise file_error(store.path, f"{problem} Give --db another file.")


def own_pack_files(store: "Store") -> PackFiles | None:
    """The store's copy of the user's own pack."""
    return _files_of(saved) if (saved := store.settings[OWN_PACK]) else None


def keep_pack_files(store: "Store", files: PackFiles) -> None:
    """Copy a pack into the store, so that it outlives its folder."""
    saved = {"folder": display_name(files.folder), "texts": files.texts}
    store.settings[OWN_PACK] = json.dumps(saved, ensure_ascii=False)


def forget_pack(store: "Store") -> None:
    """Drop the user's own pack from the store. Later jobs use the language's usual one, if it has any.

    Args:
        store: a store that `install_pack` gave a pack.

    Raises:
        NaamkoshError: the store has no pack of the user's own.

    Example:
        >>> counts = write_pack(store, "my-pack")
        >>> install_pack(store, "my-pack")
        >>> forget_pack(store)
    """
    if not store.settings[OWN_PACK]:
        raise file_error(store.path, "this store has no pack of your own. --pack FOLDER gives it one.")
    store.settings[OWN_PACK] = ""


def describe_language(store: "Store") -> str:
    """The store's language and pack in words, such as `mai, with the Hindi pack`."""
    pack = pack_of(store)
    sources = [f"your pack from {files.folder}"] if (files := own_pack_files(store)) else []
    used = "no pack" if pack.code == NO_PACK else " and ".join([*sources, *pack.loans])
    doubt = " (a guess, which --lang corrects)" if store.settings[CHOSEN_BY] == GUESS else ""
    return (pack.code or "not known") + doubt + (f", with {used}" if used else "")


def _files_of(saved: str) -> PackFiles:
    contents = json.loads(saved)
    return PackFiles(Path(contents["folder"]), contents["texts"])


@lru_cache(4)
def _parsed(saved: str, code: str) -> Pack:
    return parse_pack(_files_of(saved), code)
