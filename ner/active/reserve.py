"""The sentences that are kept for testing, which no tagger is trained on.

A share of the store's text is reserved before anyone has labelled it, so that a tagger which was trained earlier has
not seen its weak labels either. A sentence's id is a digest, so those with the lowest ids are a random sample.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...runtime.progress import note
from ...text.corpus import Corpus, Integers
from ...text.spans import Sentence, sentence_id

if TYPE_CHECKING:
    from ...db.store import Store

RESERVED_SENTENCES = 500
LEAST_SHARE, MOST_SHARE = 0.02, 0.1
"""The reserve is about `RESERVED_SENTENCES`, within these shares of the text."""
LEAST_TEXT = 100
"""Sentences. A smaller text has none to spare."""
_ID_DIGITS = 16


class Reserve:
    """Tells which sentences are kept for testing, as the store's text and answers were when it was made."""

    def __init__(self, store: "Store") -> None:
        total = sum(text.sentences for text in store.texts.summaries())
        share = min(max(RESERVED_SENTENCES / total, LEAST_SHARE), MOST_SHARE) if total >= LEAST_TEXT else 0
        self._first_free_id = f"{int(share * 16**_ID_DIGITS):0{_ID_DIGITS}x}"
        self._uses = {key: use for key, use in store.corrections.uses().items() if use != "skipped"}

    def has(self, sentence: str) -> bool:
        """Whether the sentence with this id is kept for testing. One that has been labelled keeps the use it got."""
        use = self._uses.get(sentence)
        return use == "testing" if use else sentence < self._first_free_id

    def others(self, corpus: Corpus, sentences: Integers) -> Integers:
        """These sentences of the corpus, less those that are kept for testing."""
        is_kept = [self.has(sentence_id(corpus.sentence(number))) for number in sentences.tolist()]
        return sentences[~np.array(is_kept, np.bool_)]


def without_test_sentences(sentences: Sequence[Sentence], store: "Store | None") -> list[Sentence]:
    """The labelled sentences, less those that a person has labelled for testing in this store."""
    uses = store.corrections.uses() if store else {}
    if "testing" not in uses.values():
        return list(sentences)
    kept = [sentence for sentence in sentences if uses.get(sentence.id) != "testing"]
    if left_out := len(sentences) - len(kept):
        note(f"Leaving out {left_out:,} of the training sentences, which the store keeps for testing.")
    return kept
