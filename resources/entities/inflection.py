"""How names inflect: a language's case endings, and the changes that a wiki's link texts make to their titles."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Collection, Container, Iterable, Iterator, Mapping, Set
from itertools import islice, product

from rapidfuzz.distance import Prefix

from ...text.endings import SHORTEST_STEM, Endings

LONGEST_ENDING, LONGEST_CHANGE = 12, 3
"""Characters: of an ending as it is written, and of the stem's own end that it takes the place of."""
CASE_ENDING_TRUST, SEEN_ENDING_TRUST, SEEN_WORD_TRUST = 0.9, 0.7, 0.3
"""Before other links have tested it, the chance that a rule is right: an ending of the language, an ending that one
link showed, or a whole word that one link added."""
EVEN_CHANCE = 0.5
"""A rule or a shape is used only where it is more often right than wrong."""
LONG_STEM = 6
"""Characters. Few words start with a name of this length by chance."""
MOST_READINGS = 64
"""Of a name whose words all inflect. It bounds the work on a very long name."""

Rule = tuple[str, str]
"""The end of a word as it is written, and what the stem has in its place."""


class Inflections:
    """Rules that lead from an inflected name to its base form, each with the chance that it leads to the right one.

    `shapes` give that chance for an ending that no rule has, by what it looks like.
    Where `agrees` is true, the words before a name's last inflect too, as adjectives do in Baltic and Slavic languages.
    """

    def __init__(
        self, rules: Iterable[tuple[str, str, float]] = (), shapes: Mapping[str, float] = {}, *, agrees: bool = False
    ) -> None:
        self.rules, self.shapes, self.agrees = sorted(rules), dict(shapes), agrees
        self._by_written: dict[str, list[tuple[str, float]]] = {}
        for written, restored, trust in self.rules:
            self._by_written.setdefault(written, []).append((restored, trust))
        self._lengths = sorted({len(written) for written in self._by_written})

    @classmethod
    def learn(cls, endings: Endings, links: Set[tuple[str, str]], owners: Mapping[str, str]) -> "Inflections":
        """The language's endings and the rules that links show, each trusted as far as the links bear it out.

        Args:
            endings: the language's case endings.
            links: the key of each link's text, with the page that it leads to.
            owners: the page that has each key as a title or a redirect.
        """
        names: dict[str, list[str]] = {}
        for key, page in owners.items():
            names.setdefault(page, []).append(key)
        changes = [_least_changes(key, names.get(page, ())) for key, page in links if key not in owners]
        seen = {rule for found in changes for rule in found if rule}
        prior = {rule: SEEN_WORD_TRUST if " " in rule[0] else SEEN_ENDING_TRUST for rule in seen}
        prior |= {(rule.written, rule.restored): CASE_ENDING_TRUST for rule in endings.rules}
        untested, tried, right = cls((*rule, trust) for rule, trust in prior.items()), Counter[Rule](), Counter[Rule]()
        for key, page in links:
            for base, rule, _ in untested._readings(key) if key not in owners else ():
                if base in owners:
                    tried[rule] += 1
                    right[rule] += owners[base] == page
        for rule in (rule for rule in seen if right[rule] and prior[rule] != CASE_ENDING_TRUST):
            right[rule] -= 1  # The link that showed a rule is no test of it.
            tried[rule] -= 1
        rules = ((*rule, round((right[rule] + trust) / (tried[rule] + 1), 4)) for rule, trust in prior.items())
        given = {(rule.written, rule.restored) for rule in endings.rules}
        shapes = _trusted_shapes(links, owners, lambda rule: rule in given or tried[rule] > 0)
        return cls(rules, shapes, agrees=any(any(found[:-1]) and found[-1] for found in changes))

    def bases(self, key: str) -> list[tuple[str, float]]:
        """The base forms that a name's key may have, the one with the shortest ending first."""
        return [(base, trust) for base, _, trust in self._readings(key)]

    def likely_bases(self, key: str) -> list[str]:
        """Those of `bases` whose rules are mostly right."""
        return [base for base, _, trust in self._readings(key) if trust > EVEN_CHANCE]

    def guess(self, key: str, stems: Mapping[str, str]) -> tuple[str, float] | None:
        """The name with which a key starts, if the rest looks like an ending. `stems` come from `stems_of`."""
        found = _longest_start(key, stems)
        return (found[0], self.shapes[found[2]]) if found and found[2] in self.shapes else None

    def agreeing_bases(self, key: str, words: Container[str]) -> Iterator[tuple[str, float]]:
        """The base forms that a name may have if any of its words inflect. Each is made of these `words`."""
        if self.agrees and " " in key:
            choices = [[each for each in [(word, 1.0), *self.bases(word)] if each[0] in words] for word in key.split()]
            for chosen in islice(product(*choices), MOST_READINGS):
                yield " ".join(word for word, _ in chosen), min(trust for _, trust in chosen)

    def _readings(self, key: str) -> Iterator[tuple[str, Rule, float]]:
        for length in self._lengths:
            if (cut := len(key) - length) <= 0:
                break
            for restored, trust in self._by_written.get(key[cut:], ()):
                kept = cut - key.rfind(" ", 0, cut) - 1
                if kept and kept + len(restored) >= SHORTEST_STEM:
                    yield key[:cut] + restored, (key[cut:], restored), trust


def stems_of(names: Collection[str]) -> dict[str, str]:
    """Each name by its key, and by its key without the last character, which an ending may take the place of."""
    return {name[:-1]: name for name in names} | {name: name for name in names}


def _longest_start(key: str, stems: Mapping[str, str]) -> tuple[str, Rule, str] | None:
    """The name with the longest stem that starts a key, the rule that would lead to it, and that rule's shape."""
    for cut in range(len(key) - 1, max(len(key) - 2 * LONGEST_ENDING, SHORTEST_STEM), -1):
        if name := stems.get(key[:cut]):
            written, restored = key[cut:], name[cut:]
            traits = {
                "long stem": cut >= LONG_STEM,
                "changed stem": restored,
                "mark": unicodedata.category(written[0])[0] == "M",
                "more words": " " in written,
                "short": len(written) <= LONGEST_CHANGE,
            }
            return name, (written, restored), ", ".join(trait for trait, holds in traits.items() if holds)
    return None


def _trusted_shapes(
    links: Set[tuple[str, str]], owners: Mapping[str, str], is_known: Callable[[Rule], bool]
) -> dict[str, float]:
    """Links whose endings no other link has show how far an unknown ending can be trusted."""
    stems, tried, right = stems_of(sorted(owners)), Counter[str](), Counter[str]()
    for key, page in links:
        if key not in owners and (found := _longest_start(key, stems)) and not is_known(found[1]):
            tried[found[2]] += 1
            right[found[2]] += owners[found[0]] == page
    shares = {shape: round(right[shape] / (tried[shape] + 1), 4) for shape in sorted(tried)}
    return {shape: share for shape, share in shares.items() if share > EVEN_CHANCE}


def _least_changes(key: str, names: Iterable[str]) -> list[Rule | None]:
    """The changes from the nearest of a page's names. Those from its other names are no endings."""
    found = filter(None, (_changes(key, name) for name in names))
    return min(found, key=lambda changes: sum(len("".join(rule)) for rule in changes if rule), default=[])


def _changes(key: str, base: str) -> list[Rule | None]:
    """How each word differs from the base form's. There are none if it is no inflection of that.

    One more word at the end, as in `Odisha state`, counts as part of the last one's ending.
    """
    stems = base.split()
    words = key.split(" ", len(stems) - 1)
    if len(words) != len(stems) or key.count(" ") > len(stems):
        return []
    changes: list[Rule | None] = []
    for word, stem in zip(words, stems, strict=True):
        shared = Prefix.similarity(word, stem)
        written, restored = word[shared:], stem[shared:]
        is_ending = shared >= SHORTEST_STEM and 0 < len(written) <= LONGEST_ENDING and len(restored) <= LONGEST_CHANGE
        if word != stem and not is_ending:
            return []
        changes.append((written, restored) if is_ending else None)
    return changes
