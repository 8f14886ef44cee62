"""The names of lists, seeds and bootstrapping, each put in the group of which it is a form, or else in a new one."""

from collections.abc import Iterable, Iterator, Mapping

from ...db.entities import Form, KnownEntity
from ...db.names import Name
from ...text.keys import name_key
from ...text.tokens import tokenise
from .grammar import NameGrammar
from .groups import FIRM_SOURCES, Group, Groups
from .inflection import SEEN_ENDING_TRUST
from .spelling import loose_key
from .usage import Usage

LEAST_BASE_SHARE = 0.25
"""A bootstrapped name is the base of another only if its last word occurs this often for each time that the other's
does. `জাকির` is no genitive of the rare `জাকি`."""
SHORTEST_LOOSE_KEY = 5
"""Characters. Shorter names that differ in a vowel's length are often different names."""


class ListedForms:
    """Adds names to the groups. `counts` say how often the store's text has each word."""

    def __init__(self, groups: Groups, grammar: NameGrammar, counts: Mapping[str, int]) -> None:
        self._groups, self._grammar, self._counts = groups, grammar, counts
        self._by_loose_key: dict[str, Group] = {}

    def add(self, names: Iterable[Name]) -> None:
        """Firm names come first. Of the others the shortest do, since longer ones may be their forms."""
        listed = list(names)
        for name in listed:
            if name.source in FIRM_SOURCES and (name.page or not self._groups.start_if_unknown(name)):
                self._add_firm(name)
        if soft := [name for name in listed if name.source not in FIRM_SOURCES]:
            needed = any(name.origin != "pack" for name in soft)  # It is slow on a long list, and gains a pack little.
            self._by_loose_key = {loose_key(next(iter(group.forms))): group for group in self._groups if needed}
        for name in sorted(soft, key=lambda name: len(name.key)):
            self._add_soft(name)

    def _add_firm(self, name: Name) -> None:
        whole = name._replace(name=name.page, key=name_key(name.page)) if name.page else name
        fitting = [group for group in self._groups.named(whole.key) if self._fit(group, whole) == 1]
        group = self._join(fitting, whole, "spelling") or self._start(whole)
        if whole.key != name.key:
            self._groups.add(group, _form(name._replace(score=name.score / 2), "short"))

    def _add_soft(self, name: Name) -> None:
        is_personal = self._grammar.is_personal(name.type)
        untitled = [key for key in self._grammar.untitled(name.key) if " " in key] if is_personal else []
        for kind, found in self._homes(name, untitled):
            if self._join(found, name, kind):
                return
        group = self._start(name)
        self._by_loose_key.setdefault(loose_key(name.key), group)
        if untitled:
            self._groups.add(group, _form(_without_titles(name, untitled[-1]), "name"))
            self._by_loose_key.setdefault(loose_key(untitled[-1]), group)

    def _homes(self, name: Name, untitled: list[str]) -> Iterator[tuple[str, list[Group]]]:
        """The groups of which a name may be a form, the surest first, with the kind of form that it would be."""
        owners = self._groups.owners(name.key)
        is_guess = name.source == "patterns"
        yield "spelling", [group for group in owners if self._fit(group, name) or (is_guess and not group.is_firm)]
        for key in untitled:
            yield "titled", [group for group in self._groups.named(key) if self._fit(group, name)]
        bases = [base for base, trust in self._grammar.inflections.bases(name.key) if trust >= SEEN_ENDING_TRUST]
        for base in bases if name.origin != "pack" else ():
            found = (group for group in self._groups.named(base) if self._fit(group, name))
            yield "inflected", [group for group in found if self._is_base(group, base, name.key)]
        for key in name.key, *untitled:
            group = self._by_loose_key.get(loose := loose_key(key))
            if group and len(loose) >= SHORTEST_LOOSE_KEY and self._fit(group, name):
                yield "spelling" if key == name.key else "titled", [group]

    def _fit(self, group: Group, name: Name) -> float:
        if group.entity.type:
            return self._grammar.fit(group.entity.type, name.type)
        # An untyped article is most often about a common noun, unless its title has several words or a person says so.
        return float(bool(group.entity.page) and (" " in name.key or name.source == "decision"))

    def _is_base(self, group: Group, base: str, key: str) -> bool:
        if group.entity.source != "patterns":
            return True
        alone, inflected = (self._counts.get(each.rpartition(" ")[2], 0) for each in (base, key))
        return alone >= LEAST_BASE_SHARE * inflected

    def _join(self, homes: list[Group], name: Name, kind: str) -> Group | None:
        """Add a name to the likeliest of these groups. It leaves the weights of a wiki's forms nearly as they are."""
        if not homes:
            return None
        weights = self._groups.owners(name.key)
        group = max(homes, key=lambda group: (weights.get(group, 0), group.entity.score))
        self._groups.add(group, _form(name._replace(score=0) if len(homes) > 1 else name, kind))
        if not group.entity.type:
            group.entity = group.entity._replace(type=name.type, score=name.score)
        elif not group.is_firm and kind == "spelling" and name.score > group.entity.score:
            group.entity = group.entity._replace(
                type=name.type, source=name.source, origin=name.origin, score=name.score
            )
        return group

    def _start(self, name: Name) -> Group:
        group = self._groups.new(KnownEntity("", name.name, name.type, "", "", name.source, name.origin, name.score))
        self._groups.add(group, _form(name, "name"))
        return group


def add_uses(groups: Groups, usage: Usage) -> None:
    """Count each name's mentions for the group that it most likely means, and add the inflected forms that it has."""
    for key in dict.fromkeys(usage.keys):
        if group := likeliest_owner(groups, key):
            form = group.forms[key]
            groups.add(group, form._replace(times=usage.times[key], score=0))
            head = form.text[: tokenise(form.text)[-1].start]
            for word, times in usage.inflected.get(key, {}).items():
                # Its base form tells better than its own weight could which entity it means.
                groups.add(group, Form("", head + word, "inflected", "text", "", times, 0, name_key(head + word)))


def likeliest_owner(groups: Groups, key: str) -> Group | None:
    weights = groups.owners(key)
    return max((group for group in weights if key in group.forms), key=weights.__getitem__, default=None)


def _without_titles(name: Name, key: str) -> Name:
    tokens, size = tokenise(name.name), key.count(" ") + 1
    slices = (name.name[first.start : last.end] for first, last in zip(tokens, tokens[size - 1 :], strict=False))
    return name._replace(name=next((text for text in slices if name_key(text) == key), key), key=key)


def _form(name: Name, kind: str) -> Form:
    return Form("", name.name, kind, name.source, score=name.score, key=name.key)
