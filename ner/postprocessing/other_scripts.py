"""Names in another script than the text's, such as English ones in Hindi news, found by matching the store's names."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from heapq import nsmallest
from typing import TYPE_CHECKING

import numpy as np
import regex
from numpy.typing import NDArray

from ...resources.curation.view import SEED_SOURCE
from ...resources.packs.scripts import is_in_script, is_script, main_script
from ...runtime.arrays import Floats
from ...text.corpus import Corpus, Integers
from ...text.keys import name_key
from ...text.mentions import Mentions
from ..decoding.labelling import Labelling
from ..model.serialisation import storable
from ..training.training_set import TrainingSet
from .overlay import count_within, cut_no_name, overlaid
from .step import HeldOut

# Most text has no such words, and must not pay for importing the matcher.
if TYPE_CHECKING:
    from ...db.names import Name
    from ...resources.fuzzy.phrases import PhraseFinder

LEAST_SCORE = 0.8
"""Of a stored name. A doubtful one is often a borrowed common word, which would match its English original."""
MOST_NAMES = 30_000
"""The best names are kept, so that indexing them takes a tagger about a fifth of a second."""
LINGUA_FRANCA = "en"
"""Titles in this wiki are kept too, since a name such as `India` sounds nothing like the language's own."""
FAMOUS, ORDINARY_MENTIONS = 2.5, 16
"""The highest prior, and the mentions above which a name's prior starts to rise from 1."""
LONGEST_ACRONYM, SURE = 5, 0.9
"""So few capitals are mostly an acronym, so they need this probability to be a name of a type that has none."""
SHORTEST, LONGEST = 3, 5
"""The fewest characters in a name's longest word, and the most words in a name."""


@storable("other scripts")
@dataclass(frozen=True, eq=False)
class OtherScripts:
    """Tags runs of words in other scripts that match a known name. Where a script has capitals, a name needs one."""

    script: str
    """The text's own."""
    names: list[str]
    types: list[str]
    type_ids: Integers
    priors: Floats
    personal: list[int]
    """The types whose names' words may each be known alone."""
    abbreviated: list[int]
    """The types that have acronyms."""
    rejected: frozenset[str]
    """The keys of phrases in other scripts that a person has said are no names."""
    least_probability: float

    def __post_init__(self) -> None:
        fits = self.type_ids.shape == self.priors.shape == (len(self.names),) and (self.priors > 0).all()
        if not (fits and is_script(self.script) and np.isin(self.type_ids, range(len(self.types))).all()):
            raise ValueError("the names for other scripts do not fit together")

    def apply(self, labelling: Labelling) -> Labelling:
        corpus = labelling.corpus
        words = set(self._foreign_word.findall("\n".join(corpus.words)))
        if all(len(word) < SHORTEST for word in words):
            return labelling
        is_foreign = np.fromiter(map(words.__contains__, corpus.words), bool)[corpus.ids]
        found = self._matches(corpus, is_foreign)
        # A name that the tagger has found stays, unless a match covers it.
        found = found[cut_no_name(labelling, found)]
        return replace(overlaid(labelling, found), vouched=found) if len(found) else labelling

    def summary(self) -> str:
        return f"{len(self.names):,} names to find in other scripts"

    def _matches(self, corpus: Corpus, is_foreign: NDArray[np.bool_]) -> Mentions:
        """The longest matches within each run of foreign words, in order."""
        spans = list(_spans(corpus, is_foreign))
        texts = [" ".join(corpus.words_between(start, end)) for start, end in spans]
        rows = [
            (*span, *hit)
            for span, text, hit in zip(spans, texts, self._finder.find(texts), strict=True)
            if hit and self._is_name(text, *hit)
        ]
        table = np.array(rows).reshape(-1, 4)
        starts, ends, kinds = table[:, :3].astype(np.intp).T
        found = Mentions(starts, ends, kinds, self.types, table[:, 3].astype(np.float32)).without_overlaps()
        return self._whole_personal_names(found, corpus, is_foreign)

    def _is_name(self, text: str, kind: int, probability: float) -> bool:
        is_odd = text.isupper() and len(text) <= LONGEST_ACRONYM and kind not in self.abbreviated
        is_long = max(map(len, text.split())) >= SHORTEST
        return (
            is_long
            and probability >= max(self.least_probability, SURE * is_odd)
            and name_key(text) not in self.rejected
        )

    def _whole_personal_names(self, found: Mentions, corpus: Corpus, is_foreign: NDArray[np.bool_]) -> Mentions:
        """A known first name and surname are one name. Either of them beside an unknown word is only part of one."""
        is_person = np.isin(found.type_ids, self.personal)
        continues = np.zeros(len(found), bool)
        continues[1:] = (found.starts[1:] == found.ends[:-1]) & is_person[1:] & is_person[:-1]
        continues &= ~corpus.starts_sentence[found.starts]
        found, is_person = replace(found[~continues], ends=found.ends[np.roll(~continues, -1)]), is_person[~continues]
        is_unknown = is_foreign.copy()
        is_unknown[found.positions] = False
        is_unknown[is_unknown] = [not corpus.words[word].isupper() for word in corpus.ids[is_unknown].tolist()]
        goes_on = ~corpus.starts_sentence
        before, after = found.starts - goes_on[found.starts], found.ends + goes_on[found.ends]
        return found[~(is_person & (found.lengths == 1) & (count_within(is_unknown, before, after) > 0))]

    @cached_property
    def _foreign_word(self) -> regex.Pattern[str]:
        return regex.compile(rf"(?mV1)^[\p{{L}}--\p{{Ll}}--\p{{Script={self.script}}}][^\d\n@/]*$")

    @cached_property
    def _finder(self) -> "PhraseFinder":
        from ...resources.fuzzy.phrases import PhraseFinder

        return PhraseFinder(self.names, self.type_ids.tolist(), self.priors.tolist())


def _spans(corpus: Corpus, is_foreign: NDArray[np.bool_]) -> Iterator[tuple[int, int]]:
    """Every stretch of foreign words within a sentence."""
    starts = np.flatnonzero(is_foreign)
    goes_on = np.append(is_foreign, False) & ~corpus.starts_sentence
    for length in range(1, LONGEST + 1):
        yield from zip(starts.tolist(), (starts + length).tolist(), strict=True)
        starts = starts[goes_on[starts + length]]


def other_scripts(
    training: TrainingSet, held_out: HeldOut | None, *, least_probability: float = 0.7
) -> OtherScripts | None:
    """Tag a name in another script where it matches one of the store's with this probability."""
    resources, tag_set = training.resources, training.tag_set
    script = main_script(" ".join(training.corpus.words_between(0, 20_000)))
    if not script:
        return None
    sure = [name for name in resources.names() if name.score >= LEAST_SCORE and tag_set.type_for(name.type)]
    best = nsmallest(MOST_NAMES, sure, key=lambda name: (-_prior(name), "," in name.name))
    known, pages = {name.name: name for name in reversed(best)}, {name.page: name for name in reversed(best)}
    for alias in resources.store.aliases.all() if resources.store and best else ():
        if alias.page in pages and (alias.kind == "bracket" or alias.language == LINGUA_FRANCA):
            known.setdefault(alias.text, pages[alias.page])
    if not known:
        return None
    facts = list(map(resources.hierarchy.facts, tag_set.types))
    return OtherScripts(
        script,
        list(known),
        tag_set.types,
        np.array([tag_set.types.index(tag_set.type_for(name.type) or "") for name in known.values()], np.int32),
        np.array(list(map(_prior, known.values())), np.float32),
        [number for number, kind in enumerate(facts) if kind.is_personal],
        [number for number, kind in enumerate(facts) if kind.has_acronyms],
        frozenset(key for key in resources.not_names if not is_in_script(key, script)),
        least_probability,
    )


def _prior(name: "Name") -> float:
    """Seeds and much mentioned names are the likeliest to turn up in another script."""
    if name.source == SEED_SOURCE:
        return FAMOUS
    return min(float(max(name.mentions / ORDINARY_MENTIONS, 1) ** 0.25), FAMOUS)
