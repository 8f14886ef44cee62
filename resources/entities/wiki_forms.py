"""A group for each article, with the forms that its title, its redirects, its lead and the links to it give."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rapidfuzz import fuzz

from ...db.aliases import Alias
from ...db.entities import Form, KnownEntity
from ...db.names import Name
from ...db.store import Store
from ...text.endings import Endings
from ...text.keys import name_key
from ...text.titles import follow, without_qualifier
from ...text.types import facts_of
from ..packs.scripts import main_script
from .acronyms import Acronyms
from .class_nouns import learn_class_nouns, without_noun
from .grammar import NameGrammar
from .groups import NAME_KINDS, Group, Groups
from .inflection import Inflections
from .partial_names import FullName, PartialNames
from .shared_heads import dropped_heads
from .spelling import loose_key

SOURCE, ARTICLES = "wiki", 0
TITLE_WEIGHT, QUALIFIED_WEIGHT, LEAD_WEIGHT = 3.0, 0.5, 0.3
"""What each is worth, in links. A title says what a name mostly means, and one that needs a qualifier says less."""
FIRST_LANGUAGE = "en"
"""Where several wikis spell a name alike, the form is credited to this one."""
LEAST_LIKENESS = 70
"""Percent of their characters that two spellings of one name share."""
LONGEST_FORM = 120
"""Characters. A longer link text is a sentence."""


class LooseLink(NamedTuple):
    """A link to a page that the wiki lacks, or that is about no one thing."""

    target: str
    form: Form


def add_articles(groups: Groups, store: Store, names: Iterable[Name]) -> dict[str, Sequence[str]]:
    """Add the store's articles. `names` are the gazetteer's entries, best first, which give them types.

    Returns the words that define each typed article, unless it is about a person.
    """
    definitions: dict[str, Sequence[str]] = {}
    typed: dict[str, list[Name]] = {}
    for name in names:
        typed.setdefault(name.page or name.name, []).append(name)
    redirects, hidden, wiki = {}, [], next(iter(store.names.origins(SOURCE)), "")
    for page in store.pages.all(ARTICLES):
        if page.redirect is not None:
            redirects[page.title] = page.redirect
        elif page.hidden and page.title not in typed:
            hidden.append(page.title)
        else:
            _add_article(groups, page.title, typed.pop(page.title, []), wiki)
            if (kind := groups.by_page[page.title].entity.type) and not facts_of(kind).is_personal:
                definitions[page.title] = (page.traits or {}).get("definition", ())
    for title, entries in typed.items():
        _add_article(groups, title, entries, wiki)
    for title in redirects:
        if group := groups.by_page.get(follow(title, redirects)):
            groups.by_page[title] = group
            _add_title(groups, group, title, without_qualifier(title, after_comma=False), "redirect")
    for title in hidden:
        groups.add(groups.nothing, _form(title, "title", QUALIFIED_WEIGHT))
    return definitions


def _add_article(groups: Groups, title: str, entries: list[Name], wiki: str) -> None:
    own = next((entry for entry in entries if title.startswith(entry.name)), None)
    name, best = own.name if own else without_qualifier(title), own or next(iter(entries), None)
    kind, score = (best.type, best.score) if best else ("", 0.0)
    group = groups.by_page[title] = groups.new(KnownEntity("", name, kind, title, "", SOURCE, wiki, score))
    _add_title(groups, group, title, name, "name")
    for entry in entries:
        if entry.key not in group.forms:
            groups.add(group, Form("", entry.name, "redirect", SOURCE, score=LEAD_WEIGHT, key=entry.key))


def _add_title(groups: Groups, group: Group, title: str, name: str, kind: str) -> None:
    groups.add(group, _form(name, kind, TITLE_WEIGHT if name == title else QUALIFIED_WEIGHT))
    if name != title:
        groups.add(group, _form(title, "title", TITLE_WEIGHT))


def add_aliases(
    groups: Groups, aliases: Iterable[Alias], endings: Endings, definitions: Mapping[str, Sequence[str]]
) -> tuple[NameGrammar, list[LooseLink]]:
    """Add the forms that leads, links and other wikis give. Returns the grammar of links, and loose links."""
    titles = ((key, group) for group in groups for key, form in group.forms.items() if form.score >= TITLE_WEIGHT)
    names = {key: group.entity.page for key, group in titles}
    links: list[tuple[Group, Form]] = []
    loose: list[LooseLink] = []
    for alias in (alias for alias in aliases if len(alias.text) <= LONGEST_FORM):
        group = groups.by_page.get(alias.page)
        if alias.kind == "link":
            form = _form(alias.text, "link", alias.times)._replace(times=alias.times)
            if group:
                links.append((group, form))
            else:
                loose.append(LooseLink(alias.page, form))
        elif group and alias.page == group.entity.page:
            _add_description(groups, group, alias)
    examples = {(form.key, group.entity.page) for group, form in links}
    examples |= {(link.form.key, link.target) for link in loose}
    inflections = Inflections.learn(endings, examples, names)
    for group, form in links:
        is_inflected = any(names.get(base) == group.entity.page for base, _ in inflections.bases(form.key))
        groups.add(group, form._replace(kind="inflected") if is_inflected else form)
    heads = dropped_heads({(key, name_key(page)) for key, page in examples if " " in page})
    shapes = _partial_shapes(groups, examples, inflections) if examples else {}
    nouns = learn_class_nouns(groups, definitions, examples, inflections)
    return NameGrammar(inflections, heads=heads, partial_shapes=shapes, nouns=nouns), loose


def _partial_shapes(groups: Groups, links: set[tuple[str, str]], inflections: Inflections) -> dict[str, float]:
    """Only the links whose texts are no names, inflected or not, show what part of a name means."""
    names = (
        FullName(group.entity.page, key, facts_of(group.entity.type).is_personal)
        for group in groups
        for key, form in group.forms.items()
        if group.entity.type and form.kind in NAME_KINDS
    )

    def is_known(key: str) -> bool:
        return any(map(groups.named, (key, *inflections.likely_bases(key))))

    return PartialNames(names, inflections).trusted_shapes(links, is_known)


def _add_description(groups: Groups, group: Group, alias: Alias) -> None:
    if alias.kind == "wikidata":
        group.entity = group.entity._replace(wikidata=alias.text)
    elif alias.kind == "bold":
        groups.add(group, _form(without_qualifier(alias.text).strip("()"), "lead", LEAD_WEIGHT))
    elif not group.entity.type:
        return
    elif alias.kind == "language":
        _add_translation(groups, group, without_qualifier(alias.text), alias.language)
    elif main_script(alias.text) != main_script(group.entity.name):
        _add_translation(groups, group, alias.text, alias.language)
    elif _is_other_name(form := _form(alias.text, "lead", LEAD_WEIGHT), group.entity):
        groups.add(group, form)


def _add_translation(groups: Groups, group: Group, text: str, language: str) -> None:
    form = _form(text, "translation", LEAD_WEIGHT)._replace(language=language)
    if not (known := group.forms.get(form.key)):
        groups.add(group, form)
    elif known.kind == "translation" and (language == FIRST_LANGUAGE or not known.language):
        group.forms[form.key] = form


def _is_other_name(form: Form, entity: KnownEntity) -> bool:
    """Whether words in a lead's brackets name its subject. Most that are unlike its name are birthplaces or glosses."""
    return (
        (" " not in form.key and not facts_of(entity.type).is_personal)
        or fuzz.ratio(form.key, name_key(entity.name)) >= LEAST_LIKENESS
        or Acronyms(frozenset()).abbreviates(form.text, form.key, name_key(entity.name), by_shape=True)
    )


def add_loose_links(groups: Groups, links: Iterable[LooseLink], grammar: NameGrammar) -> None:
    """Give each link's text to the entity that its target names, if there is one.

    Any other link's text, and the title of its missing page, are kept only where they could be mistaken for a known
    form. They then stand for what the store lacks.
    """

    def is_mistakable(key: str) -> bool:
        shorter = *grammar.inflections.bases(key), *without_noun(key, grammar.nouns, grammar.inflections)
        return any(map(groups.owners, (key, *(each for each, _ in shorter))))

    def is_own_thing(title: str) -> bool:
        """A missing title does not outweigh a link that is in use, and a misspelt one names no other thing."""
        rest, _, last = title.rpartition(" ")
        is_near = is_mistakable(title) or (last in grammar.heads and groups.owners(rest))
        return bool(is_near) and sum(groups.owners(title).values()) < 1 and loose_key(title) not in spellings

    links, unknown = list(links), []
    spellings = {loose_key(name_key(page)) for page in groups.by_page} if links else set()
    for target, form in links:
        named = groups.named(key := name_key(target))
        # An editor who misspells a title by a space or a capital still means its article.
        if len(named) == 1 and (not named[0].entity.page or name_key(named[0].entity.page) == key):
            groups.add(named[0], form)
        elif is_mistakable(form.key):
            unknown.append(form)
    titles = (_form(target, "title", QUALIFIED_WEIGHT) for target in dict.fromkeys(link.target for link in links))
    for form in unknown + [title for title in titles if is_own_thing(title.key) and not groups.named(title.key)]:
        groups.add(groups.nothing, form)


def _form(text: str, kind: str, weight: float) -> Form:
    return Form("", text, kind, SOURCE, score=weight, key=name_key(text))
