"""From a store's articles and names to its entities and their forms."""

from collections.abc import Set
from dataclasses import replace
from operator import attrgetter

from ...db.entities import Form, Grouping, KnownEntity
from ...db.store import Store
from ..curation.clue_kinds import TITLES, words_in
from ..curation.view import LIKELY, StoreView
from ..sampling import stored_sample
from .groups import UNSURE_KINDS, Group, Groups
from .ids import assign_ids
from .listed_forms import ListedForms, add_uses, likeliest_owner
from .short_forms import ShortForms
from .usage import Usage
from .wiki_forms import SOURCE, add_aliases, add_articles, add_loose_links

SAMPLE_TOKENS = 3_000_000
"""Short forms and inflected forms are looked for in a sample of the store's text of this size."""


def group_entities(store: Store, earlier: Grouping) -> Grouping:
    """The store's entities before any person's edits. They keep the ids that they had in the `earlier` grouping."""
    view, groups = StoreView(store), Groups()
    names = list(view.names())
    definitions = add_articles(groups, store, (name for name in names if name.source == SOURCE))
    learned, loose_links = add_aliases(groups, store.aliases.all(), view.endings, definitions)
    clues = view.given_clues
    grammar = replace(
        learned,
        titles=words_in(clues, TITLES),
        honorifics=words_in(clues, ["honorifics"]),
        letters=words_in(clues, ["initials"]),
        parents={kind.name: kind.parent for kind in view.hierarchy},
    )
    accepted = {key for key, decision in store.decisions.on("name").items() if decision.accepted}
    listed = (name for name in names if name.source != SOURCE and name.key)
    ListedForms(groups, grammar, view.lexicon.counts if view.lexicon else {}).add(listed)
    if store.texts.summaries():
        likely = (group for group in groups if group.entity.score >= LIKELY or not group.is_firm)
        keys = (key for group in likely for key, form in group.forms.items() if form.kind not in UNSURE_KINDS)
        usage = Usage(stored_sample(store, SAMPLE_TOKENS), keys, view.endings)
        add_uses(groups, usage)
        for group in groups:
            _choose_main_name(group)
        ShortForms(groups, usage, grammar).join()
    else:
        for name in (name for name in names if name.mentions):
            if owner := likeliest_owner(groups, name.key):
                groups.add(owner, owner.forms[name.key]._replace(times=name.mentions, score=0))
    add_loose_links(groups, loose_links, grammar)
    ids, retired = assign_ids(groups, [*earlier.entities, *(entity for entity, _ in earlier.retired)])
    entities = [_finished(group, ids[group], accepted) for group in groups]
    _sort(entities)
    rejected = {key for key, decision in store.decisions.on("name").items() if not decision.accepted}
    return Grouping(entities, _forms(ids | {groups.nothing: ""}, rejected), retired, grammar.contents())


def _choose_main_name(group: Group) -> None:
    """A group that is not firm takes its commonest spelling, and one without a title if the text has it."""
    if group.is_firm:
        return
    names = [form for form in group.forms.values() if form.kind in ("name", "spelling")]
    untitled = [form for form in names if not any(_holds(form, other) for other in names)]
    main = max([form for form in untitled if form.times] or names, key=lambda form: form.times)
    group.entity = group.entity._replace(name=main.text)
    for form in names:
        kind = "name" if form is main else "titled" if _holds(form, main) else "spelling"
        group.forms[form.key] = form._replace(kind=kind)


def _holds(form: Form, other: Form) -> bool:
    return form.key != other.key and f" {other.key} " in f" {form.key} "


def _finished(group: Group, id: str, accepted: Set[str]) -> KnownEntity:
    return KnownEntity._make((id, *group.entity[1:-2], group.mentions, not accepted.isdisjoint(group.forms)))


def _sort(entities: list[KnownEntity]) -> None:
    """Typed ones first, then by falling mentions and score, by name and by id. Single keys compare far more quickly."""
    for field in "id", "name", "score", "mentions":
        entities.sort(key=attrgetter(field), reverse=field in ("score", "mentions"))
    entities.sort(key=lambda entity: not entity.type)


def _forms(ids: dict[Group, str], rejected: Set[str]) -> list[Form]:
    """Every form, with its share of its key's weight. A name that a person has rejected leads nowhere."""
    totals: dict[str, float] = {}
    for group in ids:
        for key, form in group.forms.items():
            totals[key] = totals.get(key, 0) + form.score
    forms = [
        Form(id, text, kind, source, language, times, _share(score, totals[key]), key)
        for group, id in ids.items()
        for key, (_, text, kind, source, language, times, score, _) in group.forms.items()
        if key and key not in rejected
    ]
    forms.sort(key=attrgetter("entity"))
    return forms + [Form("", key, "name", "decision", key=key) for key in sorted(rejected)]


def _share(weight: float, total: float) -> float:
    return 0.0 if not weight else 1.0 if weight == total else round(weight / total, 4)
