"""Noticing that a model or a store is given text in another language than its own."""

from collections.abc import Iterable
from itertools import islice

from ...runtime.progress import warn
from .identification import SAMPLE_CHARACTERS, closed_words, identify_language, packs_of_script, word_counts
from .pack import pack_codes, pack_settings
from .scripts import main_script, script_share

LEAST_WORDS = 3
"""A shorter text may be a foreign name or a code, and earns no warning."""
LEAST_OWN_SCRIPT = 0.15
"""Text that mixes in English has at least this share of its letters in the language's own script."""
NAMES_SAMPLED = 200
"""A tagger without a pack is known by the script of so many of its training names."""


def other_language(language: str, text: str, script: str = "") -> str:
    """What a text is in, such as `Marathi` or `Latin script`, if that is clearly not `language`. Else nothing.

    `script` is needed only for a language that has no pack. Text in the right language costs a few milliseconds.
    """
    text, has_pack = text[:SAMPLE_CHARACTERS], language in pack_codes()
    script = script or (pack_settings(language).get("script", "") if has_pack else "")
    if not script or len(text.split()) < LEAST_WORDS:
        return ""
    if (found := main_script(text)) != script:
        if not found or script_share(text, script) >= LEAST_OWN_SCRIPT:
            return ""
        return _name_by_words(text) or f"{found} script"
    if not has_pack or not (rivals := set(packs_of_script(script)) - {language}):
        return ""
    counts = word_counts(text, script)
    hits = {code: sum(counts[word] for word in closed_words(code) & counts.keys()) for code in (language, *rivals)}
    if hits[language] >= max(hits.values()):
        return ""
    return _name_by_words(text, unless=language)


class LanguageWatch:
    """Warns, once, if the text that a model is given is in another language than it was trained on.

    `names` are some that the model knows, whose script stands in for that of a language without a pack.
    """

    def __init__(self, language: str, names: Iterable[str] = ()) -> None:
        self._language = language
        self._script = "" if language in pack_codes() else main_script(" ".join(islice(names, NAMES_SAMPLED)))
        self._text, self._judged_length, self._is_done = "", 0, False

    def see(self, text: str) -> None:
        """Take in the next piece of text. It is judged each time that it has doubled, up to `SAMPLE_CHARACTERS`."""
        if self._is_done:
            return
        self._text += f"{text[:SAMPLE_CHARACTERS]} "
        if len(self._text) >= min(2 * self._judged_length, SAMPLE_CHARACTERS):
            self._judged_length = len(self._text)
            if other := other_language(self._language, self._text, self._script):
                has_pack = self._language in pack_codes()
                own = pack_settings(self._language)["name"] if has_pack else f"{self._script} script"
                warn(f"The model was trained on {own}, but the text seems to be in {other}. Expect few right names.")
            self._is_done = bool(other) or len(self._text) >= SAMPLE_CHARACTERS


def _name_by_words(text: str, unless: str = "") -> str:
    found = identify_language(text)
    return pack_settings(found.code)["name"] if found.evidence == "words" and found.code != unless else ""
