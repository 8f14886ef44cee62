"""Which pack the starter tags with, and what a language without one needs."""

from ...resources.packs.files import PackFiles
from ...resources.packs.identification import SAMPLE_CHARACTERS, Identification, identify_language
from ...resources.packs.language import code_of
from ...resources.packs.pack import Pack, load_pack, pack_codes, parse_pack
from ...resources.packs.scripts import is_in_script
from ...runtime.errors import NaamkoshError, StrPath

_NEEDED_LISTS = "function_words", "ordinary_words"
"""Without these the starter cannot tell that an unlisted word is unusual."""
MOST_LATIN = 2 / 3
"""The share of a text's words that may be in Latin letters, as names often are, without hiding its language."""


def pack_for_starter(language: str | None = None, *, folder: StrPath | None = None, sample: str = "") -> Pack:
    """The pack in `folder`, or else that of `language`, or else that of the language that `sample` is in."""
    if folder:
        files = PackFiles.read(folder)
        files.check_folder()
        pack = parse_pack(files, code_of(language) if language else files.settings().get("code", ""))
        lack = f"the pack in {folder} lacks the clue lists {' and '.join(_NEEDED_LISTS)}"
    elif language:
        pack, lack = load_pack(code_of(language)), f"the language '{language}' has no pack"
    else:
        found = _language_of(sample)
        pack = load_pack(found.code)
        lack = f"this text, in {found.script} script, is in no language that has a pack"
        lack = lack if found.script else "the text has no words that show its language"
    if not all(map(pack.clues.get, _NEEDED_LISTS)):
        raise NaamkoshError(
            f"There is no model, and {lack}. The starter tags {', '.join(pack_codes())}: choose one with --lang. "
            "Any other language needs a --model. Make one from text and about sixty seed names: "
            "naamkosh build --corpus TEXT --seeds NAMES --lang CODE"
        )
    return pack


def _language_of(sample: str) -> Identification:
    """Latin spells a word with more letters, so a few English names can outweigh the rest of a Hindi sentence."""
    if (found := identify_language(sample)).code:
        return found
    words = [word for word in sample[:SAMPLE_CHARACTERS].split() if word[0].isalpha()]
    own = [word for word in words if not is_in_script(word, "Latin")]
    if len(words) - len(own) > MOST_LATIN * len(words) or len(own) == len(words):
        return found
    return rest if (rest := identify_language(" ".join(own))).code else found
