"""Keeping the sentences that a person has labelled. Each is checked before it is recorded."""

from collections.abc import Iterable

from ...db.store import Store
from ...runtime.errors import NaamkoshError
from ...text.spans import Sentence, Span
from ...text.types import NOT_A_NAME, seed_type


def add_sentences(store: Store, sentences: Iterable[Sentence], *, for_testing: bool = False) -> int:
    """Keep labelled sentences, in place of earlier answers to them.

    Args:
        store: the store that keeps them.
        sentences: each with all its names.
        for_testing: whether to keep them out of all training. A sentence that is already kept for testing stays so.

    Returns:
        How many of them are kept for testing.

    Raises:
        NaamkoshError: if a sentence has no words, or a name that overlaps another or lies outside it. None is kept.

    Example:
        >>> add_sentences(store, [Sentence(["రాము", "వచ్చాడు"], [Span(0, 1, "PER")])], for_testing=True)
        1
    """
    checked = {sentence.id: sentence for sentence in map(checked_sentence, sentences)}
    with store.writing():
        uses = store.corrections.uses()
        tests = {key: each for key, each in checked.items() if for_testing or uses.get(key) == "testing"}
        store.corrections.record((each for key, each in checked.items() if key not in tests), "training")
        store.corrections.record(tests.values(), "testing")
    return len(tests)


def checked_sentence(sentence: Sentence) -> Sentence:
    """The sentence with its names in order and its types in the store's spelling. One that is malformed is refused."""
    words = list(sentence.words)
    if not words or not all(word.strip() for word in words):
        raise NaamkoshError("A sentence has no words, or an empty one. Leave it out.")
    spans, done = sorted(Span(start, end, seed_type(kind)) for start, end, kind in sentence.spans), 0
    for start, end, kind in spans:
        if not (done <= start < end <= len(words) and kind):
            raise NaamkoshError(
                f"In '{' '.join(words[:8])}', the name from word {start} up to {end} has no type, overlaps another or "
                f"lies outside the {len(words)} words. Mend or remove it."
            )
        done = end
    return Sentence(words, [span for span in spans if span.type != NOT_A_NAME])
