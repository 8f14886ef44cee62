"""Entities while they are being grouped: forms can still be added, and one group can take in another."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import attrgetter

from ...db.entities import Form, KnownEntity
from ...db.names import Name
from .spelling import spelling_key

NAME_KINDS = frozenset({"name", "title", "redirect", "spelling"})
"""The kinds of form that are an entity's name in their own right."""
UNSURE_KINDS = "link", "lead"
"""These may be ordinary words, such as `the city`, and so are never looked up in running text."""
FIRM_SOURCES = "wiki", "list"
"""Each article and each listed name stands for a thing of its own. Seeds and bootstrapped names may be mere forms."""

_TIMES = attrgetter("times")


@dataclass(eq=False, slots=True)
class Group:
    """An entity that has no id yet, and its forms by key. A form's `score` is still a weight, in uses of the form."""

    entity: KnownEntity
    forms: dict[str, Form] = field(default_factory=dict)
    spelling: str = ""
    """The `spelling_key` of its first form, if it was made with that form."""

    @property
    def is_firm(self) -> bool:
        return self.entity.source in FIRM_SOURCES

    @property
    def mentions(self) -> int:
        return sum(map(_TIMES, self.forms.values()))


class Groups:
    """The groups, which can be found by any spelling of a form."""

    def __init__(self) -> None:
        self._groups: dict[Group, None] = {}
        self._by_spelling: dict[str, dict[Group, float]] = {}
        self.by_page: dict[str, Group] = {}
        """The group of each article's title, and of each redirect's."""
        self.nothing = Group(KnownEntity("", "", ""))
        """It holds the forms that stand for something that the store lacks, so that they are not linked."""

    def __iter__(self) -> Iterator[Group]:
        return iter(list(self._groups))

    def __contains__(self, group: Group) -> bool:
        return group in self._groups

    def new(self, entity: KnownEntity) -> Group:
        self._groups[group := Group(entity)] = None
        return group

    def start_if_unknown(self, name: Name) -> bool:
        """Give a name a group, unless one has some spelling of it. Nearly all the names of a long list go this way."""
        text, kind, score, source, origin, _, _, _, _, key = name
        if (spelt := spelling_key(key)) in self._by_spelling:
            return False
        entity = KnownEntity("", text, kind, "", "", source, origin, score)
        group = Group(entity, {key: Form("", text, "name", source, "", 0, score, key)}, spelt)
        self._groups[group], self._by_spelling[spelt] = None, {group: score}
        return True

    def add(self, group: Group, form: Form) -> None:
        """Give a group a form. Where it has that key already, the uses and weights add up."""
        known = group.forms.get(form.key)
        group.forms[form.key] = (
            known._replace(times=known.times + form.times, score=known.score + form.score) if known else form
        )
        weights = self._by_spelling.setdefault(spelling_key(form.key), {})
        weights[group] = weights.get(group, 0) + form.score

    def owners(self, key: str) -> dict[Group, float]:
        """The groups that have some spelling of a key, each with its weight."""
        return self._by_spelling.get(spelling_key(key), {})

    def named(self, key: str) -> list[Group]:
        """The groups that have some spelling of a key as a name in its own right."""
        if not (owners := self._by_spelling.get(spelt := spelling_key(key))):
            return []

        def is_name(group: Group) -> bool:
            forms = [own] if (own := group.forms.get(key)) else group.forms.values()
            return any(form.kind in NAME_KINDS and spelling_key(form.key) == spelt for form in forms)

        return [group for group in owners if group is not self.nothing and is_name(group)]

    def dissolve(self, group: Group, heirs: dict[Group, float], kind: str) -> None:
        """Share a group's forms out among others, by these shares. Its names become forms of this kind."""
        del self._groups[group]
        for form in group.forms.values():
            self.owners(form.key).pop(group, None)
            for heir, share in heirs.items():
                new_kind = kind if form.kind in NAME_KINDS else form.kind
                self.add(heir, form._replace(kind=new_kind, times=int(share * form.times), score=share * form.score))
