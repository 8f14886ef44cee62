"""The entity of a mention that is in another script than the store's names, as `Patna` is in Hindi text."""

from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from ..packs.scripts import is_in_script, main_script
from .candidates import Candidate, Candidates
from .knowledge_base import KnowledgeBase

# Most text has no such names, and must not pay for importing the matcher.
if TYPE_CHECKING:
    from ..fuzzy.entities import EntityMatcher

LEAST_PROBABILITY = 0.8
"""A less likely match would too often force an unknown name onto the nearest one."""
SAMPLED_NAMES = 200
"""So many of the most mentioned entities tell the store's script."""


class ForeignNames:
    """Matches a mention by its sound. The store's names are indexed when the first such mention comes."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self._script = main_script(" ".join(each.name for each in islice(kb.entities.values(), SAMPLED_NAMES)))

    def find(self, text: str, kind: str) -> Candidates:
        """The one entity that a mention surely matches, if any. `kind` is its type, or empty where that is unknown."""
        if not self._script or is_in_script(text, self._script) or main_script(text) in ("", self._script):
            return Candidates()
        for found in self._matcher.match([text])[0]:
            fits = found.type and (not kind or self._kb.grammar.fit(found.type, kind))
            if fits and found.score >= LEAST_PROBABILITY:
                return Candidates((Candidate(self._kb.entities[found.entity], 1.0),), found.score)
        return Candidates()

    @cached_property
    def _matcher(self) -> "EntityMatcher":
        from ..fuzzy.entities import EntityMatcher

        return EntityMatcher.of_entities(self._kb)
