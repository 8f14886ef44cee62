"""The tags that a learner chooses among, which of them may follow which, and how they make names."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ...text.corpus import Corpus, Integers, ranges
from ...text.mentions import Mentions
from ...text.types import canonical_type
from ..model.serialisation import storable

OUTSIDE = 0
"""The number of the tag `O`, in a scheme for names."""
SCHEMES = {"BIOES": "BIES", "BIO": "BI"}
"""Each scheme's prefixes: the beginning, inside and end of a name, and a name of a single word."""
PLAIN = "plain"
"""The scheme of tags that make no names, such as parts of speech."""


@storable("tags")
@dataclass(frozen=True, eq=False)
class TagSet:
    """Tags are numbered by their place in `names`. For names they are `O`, then each type's with its prefixes."""

    names: list[str]
    scheme: str

    @classmethod
    def for_types(cls, types: Iterable[str], scheme: str = "BIOES") -> Self:
        return cls(["O", *(f"{prefix}-{kind}" for kind in types for prefix in SCHEMES[scheme])], scheme)

    @classmethod
    def plain(cls, names: Iterable[str]) -> Self:
        return cls(list(names), PLAIN)

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def types(self) -> list[str]:
        """The name types, spelt as the training data spelt them."""
        return [] if self.scheme == PLAIN else [name[2:] for name in self.names if name.startswith("B-")]

    @cached_property
    def type_ids(self) -> Integers:
        """Each tag's place in `types`, and -1 for `O`."""
        return (np.arange(len(self)) - 1) // len(SCHEMES[self.scheme])

    def type_for(self, kind: str) -> str | None:
        """The one of `types` that means the same as `kind`, such as `NEP` for the store's `PER`."""
        return next((own for own in self.types if canonical_type(own) == canonical_type(kind)), None)

    def having(self, prefixes: str) -> NDArray[np.bool_]:
        """For each tag, whether its first letter is one of these."""
        return np.array([name[0] in prefixes for name in self.names])

    @cached_property
    def admissible(self) -> NDArray[np.bool_]:
        """Whether the column's tag may follow the row's. The extra last row and column are the sentence's edge."""
        if self.scheme == PLAIN:
            return np.ones((len(self) + 1,) * 2, np.bool_)
        opens, continues = (np.append(self.having(prefixes), False) for prefixes in ("BI", "IE"))
        types = np.append(self.type_ids, -1)
        goes_on = opens[:, None] & (types[:, None] == types)
        return np.where(continues, goes_on, ~opens[:, None] if self.scheme == "BIOES" else True)

    def encode(self, mentions: Mentions, length: int) -> Integers:
        """The tag of each of `length` tokens. Mentions of a type that is not in the set are left as `O`."""
        first_tags = np.array([self._first_tag(kind) for kind in mentions.types], np.intp)[mentions.type_ids]
        known = first_tags > 0
        starts, ends, first_tags = mentions.starts[known], mentions.ends[known], first_tags[known]
        tags = np.full(length, OUTSIDE, np.intp)
        tags[ranges(starts, ends)] = np.repeat(first_tags + 1, ends - starts)
        tags[starts] = first_tags
        if self.scheme == "BIOES":
            tags[ends - 1] = first_tags + np.where(ends - starts > 1, 2, 3)
        return tags

    def mentions(self, tags: Integers, corpus: Corpus) -> Mentions:
        """The names that these tags make. As in conlleval, a tag that cannot continue a name starts one.

        Plain tags make a mention of every token.
        """
        if self.scheme == PLAIN:
            return Mentions(np.arange(len(tags)), np.arange(len(tags)) + 1, tags, self.names)
        types = self.type_ids[tags]
        joined = np.zeros(len(tags) + 1, np.bool_)
        joined[1:-1] = self.having("BI")[tags[:-1]] & self.having("IE")[tags[1:]] & (types[:-1] == types[1:])
        joined &= ~corpus.starts_sentence
        starts, ends = np.flatnonzero((types >= 0) & ~joined[:-1]), np.flatnonzero((types >= 0) & ~joined[1:]) + 1
        return Mentions(starts, ends, types[starts], self.types)

    def _first_tag(self, kind: str) -> int:
        own = kind if kind in self.types else self.type_for(kind)
        return OUTSIDE if own is None else self.names.index(f"B-{own}")
