"""Local words that no dump's header gives, inferred from the way in which the dump's pages use them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..site import CATEGORY, Site
from ..wikitext.braces import Call, Node, Parameter, parse

LEAST_USES = 2
"""Uses of a word that must speak for a meaning. They must also be most of its uses."""
MAX_TEMPLATES = 500
"""Templates that are parsed to find out what their unknown functions are."""

_PREFIXED_LINK = re.compile(r"\[\[([^\[\]|:\n]{1,30}+):([^\[\]|\n]++)")
_FUNCTION = re.compile(r"\{\{\s*+(#[^\s:{}|]{1,40}+):")


def with_inferred_prefixes(site: Site, texts: Iterable[str]) -> Site:
    """The site with each unknown prefix whose links mostly name what other links name as categories."""
    targets: dict[str, set[str]] = defaultdict(set)
    for text in texts:
        for prefix, name in _PREFIXED_LINK.findall(text):
            targets[prefix].add(name.strip())
    categories = {name for prefix, names in targets.items() if site.namespace(prefix) == CATEGORY for name in names}
    # Prefixes in ASCII lead to other wikis, whose articles often share a name with a category.
    unknown = (prefix for prefix in targets if not prefix.isascii() and site.namespace(prefix) is None)
    return site.with_prefixes(
        (prefix.strip(), CATEGORY)
        for prefix in unknown
        if _is_convincing(len(targets[prefix] & categories), len(targets[prefix]))
    )


def with_inferred_functions(site: Site, templates: Iterable[str]) -> Site:
    """The site with each unknown `{{#name:...}}` that is mostly called as `#if`, `#ifeq` or `#switch` are."""
    if site.magic.knows("if"):
        return site
    using = [text for text in templates if not all(map(site.magic.function, set(_FUNCTION.findall(text))))]
    forms = defaultdict(list)
    for name, counts in function_shapes(using[:MAX_TEMPLATES]).items():
        ((word, count),) = counts.most_common(1)
        if word and not site.magic.function(name) and _is_convincing(count, counts.total()):
            forms[word].append(name)
    return replace(site, magic=site.magic.with_forms(forms))


def function_shapes(templates: Iterable[str]) -> dict[str, Counter[str | None]]:
    """For each `#name` in these templates, how many of its calls have the shape of each conditional."""
    shapes: dict[str, Counter[str | None]] = defaultdict(Counter)
    for text in templates:
        for call in _calls_in(parse(text)):
            if call.head and isinstance(call.head[0], str) and (name := _FUNCTION.match("{{" + call.head[0])):
                tested = [call.head[0].partition(":")[2], *call.head[1:]]
                shapes[name[1].lower()][_shape(tested, call)] += 1
    return shapes


def _shape(tested: list[Node], call: Call) -> str | None:
    """All three test something that varies. `#if` tests whether optional parameters are given."""
    tested = [node for node in tested if not isinstance(node, str) or node.strip()]
    if not tested or any(isinstance(node, str) for node in tested):
        return None
    cases = sum(argument.name is not None and _is_label(argument.name) for argument in call.arguments)
    if cases >= 2:
        return "switch"
    if len(call.arguments) == 3:
        return "ifeq"
    is_optional = all(isinstance(node, Parameter) and node.default is not None for node in tested)
    if is_optional and len(call.arguments) in (1, 2):
        return "if"
    return "ifeq" if len(call.arguments) == 2 and _is_label(call.arguments[0].whole) else None


def _is_label(nodes: list[Node]) -> bool:
    return all(isinstance(node, str) and not set(node) & set("<[=") for node in nodes)


def _calls_in(nodes: list[Node]) -> Iterator[Call]:
    waiting = list(nodes)
    while waiting:
        node = waiting.pop()
        if isinstance(node, Call):
            yield node
            waiting += node.head
            waiting += (inner for argument in node.arguments for inner in argument.whole)
        elif isinstance(node, Parameter):
            waiting += node.default or ()


def _is_convincing(speaking_for: int, uses: int) -> bool:
    return speaking_for >= LEAST_USES and 2 * speaking_for > uses
