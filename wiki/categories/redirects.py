"""Categories that a template redirects. Wikis prefer that to `#REDIRECT`, which leaves a category's members behind."""

import re
from collections.abc import Iterable

from ..site import CATEGORY, TEMPLATE
from ..wikitext.trees import arguments_of
from .templates import Templates

_ENGLISH_NAME = re.compile(r"cat(?:egory)?[ _-]?redir(?:ect)?|redirect[ _-]?cat(?:egory)?", re.IGNORECASE)
_MODULE = re.compile(r":\s*category[ _]redirect\s*\|", re.IGNORECASE)
_LINK_TO_ARGUMENT = re.compile(r"\[\[:([^\[\]{}|:]{1,60}+|\{\{ns:\w++\}\}):\s*+\{\{\{1[|}]", re.IGNORECASE)


def redirect_target(calls: Iterable[str], templates: Templates, *, has_parents: bool) -> str | None:
    """The category to which these calls on a category's page redirect it, if they do.

    The template is known by its English name, which wikis keep at least as a redirect. Under any other name it is known
    by what it does: it points to the category that it is given, on a page that is filed in no category itself.
    """
    for call in calls:
        name, bar, _ = call[2:].partition("|")
        if bar and _redirects(name, templates, has_parents):
            target = arguments_of(call).get("1", "")
            title = templates.site.title(target.strip("[]: "), CATEGORY)
            if title and title.namespace == CATEGORY:
                return title.name
    return None


def _redirects(name: str, templates: Templates, has_parents: bool) -> bool:
    called, found = templates.site.title(name.strip(), TEMPLATE), templates.find(name)
    if found is None:
        return bool(called and _ENGLISH_NAME.fullmatch(called.name))
    text = templates.text(found)
    if any(map(_ENGLISH_NAME.fullmatch, templates.names(found))) or _MODULE.search(text):
        return True
    prefixes = () if has_parents or "{{{2" in text else _LINK_TO_ARGUMENT.findall(text)
    return any(prefix.startswith("{") or templates.site.namespace(prefix) == CATEGORY for prefix in prefixes)
