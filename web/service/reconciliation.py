"""The Reconciliation Service API, version 0.2, by which OpenRefine matches a column against the store.

https://www.w3.org/community/reports/reconciliation/CG-FINAL-specs-0.2-20230410/
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from itertools import islice, takewhile
from typing import Any

from ... import __version__
from ...db.entities import Form, KnownEntity
from ...resources.fuzzy.entities import SURE, Match, matchable
from ...runtime.errors import NaamkoshError
from ...text.keys import key
from .answers import Answers
from .payloads import MAX_ITEMS, Query, Record, items_of, parse_json, strings, whole_number

PATH = "/reconcile"
ANY_TYPE = "entity"
DEFAULT_LIMIT, SUGGESTED, BATCH_SIZE = 5, 10, 100
"""Candidates for a query, suggestions for what is being typed, and the queries that a client should send together."""

PROPERTIES: dict[str, tuple[str, Callable[[KnownEntity, list[Form]], Iterable[str]]]] = {
    "type": ("Type", lambda entity, forms: [entity.type]),
    "page": ("Wikipedia article", lambda entity, forms: [entity.page]),
    "wikidata": ("Wikidata id", lambda entity, forms: [entity.wikidata]),
    "forms": ("Forms", lambda entity, forms: [form.text for form in forms if form.kind != "translation"]),
    "translations": ("Names in other languages", lambda _, forms: [f.text for f in forms if f.kind == "translation"]),
}
"""What a reconciled column can be extended with: each property's name, and an entity's values."""


class Reconciliation:
    """Each method takes the request's parameters."""

    def __init__(self, answers: Answers, name: str) -> None:
        self._answers, self._name = answers, name

    def answer(self, parameters: Mapping[str, str], root: str) -> Record:
        """The answer to a batch of queries, to a request for properties' values, or else the manifest."""
        if "queries" in parameters:
            return self._results(parse_json(parameters["queries"], "'queries'"))
        if "extend" in parameters:
            return self._extension(parse_json(parameters["extend"], "'extend'"))
        here = {"service_url": root + PATH}
        return {
            "versions": ["0.2"],
            "name": f"naamkosh: {self._name}",
            "serviceVersion": __version__,
            "identifierSpace": f"{root}/entity/",
            "schemaSpace": f"{root}{PATH}/properties#",
            "defaultTypes": self._types(),
            "batchSize": BATCH_SIZE,
            "view": {"url": root + "/entity/{{id}}"},
            "preview": {"url": root + "/entity/{{id}}", "width": 420, "height": 240},
            "suggest": {kind: here | {"service_path": f"/suggest/{kind}"} for kind in ("entity", "type", "property")},
            "extend": {"propose_properties": here | {"service_path": "/properties"}},
        }

    def properties(self, parameters: Mapping[str, str]) -> Record:
        return {"type": parameters.get("type", ANY_TYPE), "properties": _described(PROPERTIES)}

    def suggest_type(self, parameters: Mapping[str, str]) -> Record:
        return _page([each for each in self._types() if _fits(each, parameters)], parameters)

    def suggest_property(self, parameters: Mapping[str, str]) -> Record:
        return _page([each for each in _described(PROPERTIES) if _fits(each, parameters)], parameters)

    def suggest_entity(self, parameters: Mapping[str, str]) -> Record:
        """The entity with this id, those whose names start so, and then those that it matches."""
        typed, kb = parameters.get("prefix", ""), self._answers.kb
        start, rows = key(typed), self._by_name
        later = (rows[at] for at in range(bisect_left(rows, (start,)), len(rows)))
        ids = [id for _, id in islice(takewhile(lambda row: row[0].startswith(start), later), 10 * SUGGESTED)]
        ids += [each.entity for each in self._answers.matches([Query(typed, SUGGESTED)])[0]]
        entities = filter(None, map(kb.get, dict.fromkeys([typed, *ids])))
        found = [
            {"id": each.id, "name": each.name, "description": each.page, "notable": _typed(each.type)}
            for each in entities
        ]
        return _page(found, parameters)

    @cached_property
    def _by_name(self) -> list[tuple[str, str]]:
        return sorted((key(entity.name), entity.id) for entity in matchable(self._answers.kb))

    def _types(self) -> list[Record]:
        return [{"id": ANY_TYPE, "name": "Any entity"}, *_typed(*self._answers.matcher.types)]

    def _results(self, batch: Any) -> Record:
        if not isinstance(batch, dict):
            raise NaamkoshError("""'queries' must be an object such as {"q0": {"query": "…"}}.""")
        found = self._answers.matches(items_of(list(batch.values()), _query))
        return {name: {"result": list(map(_candidate, matches))} for name, matches in zip(batch, found, strict=True)}

    def _extension(self, request: Any) -> Record:
        fields = request if isinstance(request, dict) else {}
        ids, asked = strings(fields, "ids"), fields.get("properties")
        if not isinstance(asked, list) or len(ids) > MAX_ITEMS:
            raise NaamkoshError(f"""'extend' needs up to {MAX_ITEMS:,} "ids", and "properties": [{{"id": "page"}}].""")
        wanted = list(dict.fromkeys(str(each.get("id") if isinstance(each, dict) else each) for each in asked))
        if unknown := [id for id in wanted if id not in PROPERTIES]:
            raise NaamkoshError(f"There is no property '{unknown[0][:60]}'. Choose from: {', '.join(PROPERTIES)}.")
        kb = self._answers.kb

        def values(id: str, name: str) -> list[Record]:
            found = PROPERTIES[name][1](entity, kb.forms_of(id)) if (entity := kb.get(id)) else []
            return [{"str": value} for value in dict.fromkeys(found) if value]

        return {"meta": _described(wanted), "rows": {id: {name: values(id, name) for name in wanted} for id in ids}}


def _query(fields: Any) -> Query:
    """Other columns' values, which a query may bring as `properties`, tell nothing about a name and are passed over."""
    if not isinstance(fields, dict) or not isinstance(name := fields.get("query", ""), str):
        raise NaamkoshError('A query must be an object such as {"query": "…"}.')
    types = strings(fields, "type")
    return Query(name, whole_number(fields, "limit", DEFAULT_LIMIT), () if ANY_TYPE in types else types)


def _candidate(match: Match) -> Record:
    """Scores run to 100, as OpenRefine's users know them."""
    return {
        "id": match.entity,
        "name": match.name,
        "type": _typed(match.type),
        "score": round(100 * match.score, 2),
        "match": match.score >= SURE,
        "features": [{"id": "probability", "value": match.score}],
    }


def _typed(*types: str) -> list[Record]:
    return [{"id": kind, "name": kind} for kind in types if kind]


def _described(properties: Iterable[str]) -> list[Record]:
    return [{"id": id, "name": PROPERTIES[id][0]} for id in properties]


def _fits(choice: Record, parameters: Mapping[str, str]) -> bool:
    return parameters.get("prefix", "").lower() in f"{choice['id']} {choice['name']}".lower()


def _page(choices: list[Record], parameters: Mapping[str, str]) -> Record:
    if not (cursor := parameters.get("cursor", "0")).isdecimal() or len(cursor) > 9:
        raise NaamkoshError("'cursor' must be the number of suggestions to skip.")
    return {"result": choices[int(cursor) :][:SUGGESTED]}
