"""A store's entities, forms and patterns as a Frictionless data package that can be published and cited."""

import csv
import hashlib
import io
import json
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from ... import __version__
from ...db.store import Store
from ...runtime.errors import NaamkoshError, StrPath, file_error
from ...runtime.sheets import as_text
from ...runtime.writing import atomic_write_text, check_writable
from ...text.types import FINE
from ..packs.stored import pack_of
from .entity_tables import EntityTables, Table
from .exports import attribution, own_folder
from .provenance import provenance

LICENCES = {
    "CC-BY-4.0": "https://creativecommons.org/licenses/by/4.0/",
    "CC-BY-SA-4.0": "https://creativecommons.org/licenses/by-sa/4.0/",
    "CC-BY-NC-4.0": "https://creativecommons.org/licenses/by-nc/4.0/",
    "CC-BY-NC-SA-4.0": "https://creativecommons.org/licenses/by-nc-sa/4.0/",
    "CC0-1.0": "https://creativecommons.org/publicdomain/zero/1.0/",
    "ODbL-1.0": "https://opendatacommons.org/licenses/odbl/1-0/",
    "MIT": "https://opensource.org/license/mit",
}
DEFAULT_LICENCE, WIKIPEDIA_LICENCE = "CC-BY-4.0", "CC-BY-SA-4.0"
NO_AUTHOR = "Anonymous"
MARK = "This data package was made by naamkosh"
VERSION_DIGITS = 12
"""Of the tables' digest. They tell releases apart, and are still short enough to cite."""

_CAUTION = """A program found, typed and grouped these names, so some rows are wrong. `checked` is true where a
person has decided on a row, and `model_written` where a language model wrote the name for a language pack.
The tables are UTF-8. A cell that a spreadsheet would run as a formula starts with an added apostrophe."""
_OTHER_TERMS = """Seeds of naamkosh's language packs are under the MIT licence (https://opensource.org/license/mit),
copyright the naamkosh contributors. Imported lists, and the texts that the examples quote, keep their owners' terms."""


class _Release(NamedTuple):
    title: str
    authors: Sequence[str]
    licence: str
    credit: str | None
    version: str
    made_from: dict[str, Any]
    tables: list[Table]


def write_release(
    store: Store,
    folder: StrPath,
    *,
    title: str | None = None,
    authors: Sequence[str] = (),
    licence: str | None = None,
    min_mentions: int = 0,
    level: str = FINE,
) -> dict[str, int]:
    """Write a data package with a README, a `CITATION.cff` and its licences. The same store gives the same files.

    Args:
        store: the store that is released.
        folder: a new or an empty folder, or that of an earlier release.
        title: the title to cite. By default it names the language.
        authors: the people or bodies to cite. A person is written `Family name, Given names`.
        licence: an SPDX id. By default it is CC-BY-4.0, and with anything of Wikipedia's it must be CC-BY-SA-4.0.
        min_mentions: the fewest mentions of an entity, and distinct names of a pattern, that are released.
        level: `coarse` gives a subtype's rows its parent's type.

    Returns:
        The number of rows in each table.

    Raises:
        NaamkoshError: when the folder has other files, the licence cannot be given, or there is nothing to release.

    Example:
        >>> list(write_release(store, "release", title="Telugu names"))
        ['entities', 'forms', 'patterns']
    """
    credit = attribution(store)
    licence = licence or (WIKIPEDIA_LICENCE if credit else DEFAULT_LICENCE)
    if licence not in LICENCES:
        raise NaamkoshError(f"'{licence}' is no licence that a release can have. Give one of: {', '.join(LICENCES)}.")
    if credit and licence != WIKIPEDIA_LICENCE:
        raise file_error(store.path, f"it holds Wikipedia's names, which must stay {WIKIPEDIA_LICENCE}. Give that one.")
    made = EntityTables(store, min_mentions=min_mentions, level=level)
    tables = [made.entities(), made.forms(), made.patterns()]
    if not any(table.rows for table in tables):
        way = "Give a lower --min-mentions." if min_mentions else "Run build-gazetteer or induce-patterns first."
        raise file_error(store.path, f"there is no entity and no pattern to release. {way}")
    files = {f"{table.name}.csv": _as_csv(table) for table in tables}
    release = _Release(
        " ".join((title or f"Named entities in {pack_of(store).name or store.language or 'a text'}").split()),
        [authors] if isinstance(authors, str) else authors or [NO_AUTHOR],
        licence,
        credit,
        _sha256("".join(files.values()))[:VERSION_DIGITS],
        provenance(store) | {"export": {"min_mentions": min_mentions, "level": level}},
        tables,
    )
    # The README goes first, so that a folder which was left half written is known as a release's.
    described = {"README.md": _readme(release), "CITATION.cff": _citation(release), "LICENSE.txt": _terms(release)}
    files = described | files | {"datapackage.json": _descriptor(release, files)}
    place = own_folder(folder, MARK)
    for name in files:
        check_writable(place / name)
    for name, text in files.items():
        with atomic_write_text(place / name) as file:
            file.write(text)
    return {table.name: len(table.rows) for table in tables}


def _as_csv(table: Table) -> str:
    def cell(value: object) -> object:
        if isinstance(value, bool):
            return str(value).lower()
        return as_text(value) if isinstance(value, str) else f"{value:.6g}" if isinstance(value, float) else value

    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    writer.writerow(column.name for column in table.columns)
    writer.writerows(map(cell, row) for row in table.rows)
    return text.getvalue()


def _sha256(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _descriptor(release: _Release, files: dict[str, str]) -> str:
    def resource(table: Table) -> dict[str, Any]:
        schema: dict[str, Any] = {"fields": [column._asdict() for column in table.columns], "primaryKey": table.key}
        if "entity" in table.key and table.name != "entities":
            schema["foreignKeys"] = [
                {"fields": ["entity"], "reference": {"resource": "entities", "fields": ["entity"]}}
            ]
        text = files[path := f"{table.name}.csv"]
        return {
            **{"name": table.name, "path": path, "profile": "tabular-data-resource", "description": table.description},
            **{"format": "csv", "mediatype": "text/csv", "encoding": "utf-8"},
            "dialect": {"delimiter": ",", "quoteChar": '"', "doubleQuote": True, "header": True},
            **{"bytes": len(text.encode()), "hash": f"sha256:{_sha256(text)}", "schema": schema},
        }

    package = {
        "name": re.sub("[^a-z0-9]+", "-", f"naamkosh-{release.made_from['language'] or 'und'}".lower()),
        "profile": "tabular-data-package",
        "title": release.title,
        "version": release.version,
        "licenses": [{"name": release.licence, "path": LICENCES[release.licence]}],
        "contributors": [{"title": author, "role": "author"} for author in release.authors],
        **({"sources": [{"title": release.credit, "path": "https://www.wikipedia.org/"}]} if release.credit else {}),
        "resources": list(map(resource, release.tables)),
        "provenance": release.made_from,
    }
    return json.dumps(package, ensure_ascii=False, indent=2) + "\n"


def _citation(release: _Release) -> str:
    """Citation File Format, which is YAML. Each value is written as JSON, which YAML reads too."""

    def author(name: str) -> dict[str, str]:
        family, comma, given = name.partition(",")
        return {"family-names": family.strip(), "given-names": given.strip()} if comma else {"name": name}

    software = {"type": "software", "title": "naamkosh", "version": __version__}
    fields = {
        "cff-version": "1.2.0",
        "message": "If you use this data, please cite it as below.",
        "type": "dataset",
        "title": release.title,
        "authors": list(map(author, dict.fromkeys(release.authors))),
        "version": release.version,
        "date-released": max((job["finished"][:10] for job in release.made_from["jobs"]), default=None),
        "license": release.licence,
        "references": [software | {"authors": [{"name": "The naamkosh contributors"}]}],
    }
    return "".join(f"{name}: {json.dumps(value, ensure_ascii=False)}\n" for name, value in fields.items() if value)


def _terms(release: _Release) -> str:
    own = f"This data is under the licence {release.licence} ({LICENCES[release.licence]})."
    return "\n\n".join(filter(None, [own, release.credit, _OTHER_TERMS])) + "\n"


def _readme(release: _Release) -> str:
    opening = f"{MARK} {__version__}. Its version, `{release.version}`, is a digest of its tables."
    parts = [f"# {release.title}", f"{opening} `CITATION.cff` says how to cite it.", _CAUTION]
    for table in release.tables:
        columns = (
            f"| `{column.name}` | {column.description.replace('|', '&#124;').replace('<', '&lt;')} |"
            for column in table.columns
        )
        parts += [f"## {table.name}.csv", f"{table.description} Rows: {len(table.rows):,}."]
        parts.append("\n".join(["| column | meaning |", "|---|---|", *columns]))
    inputs = [
        *(
            f"- `{job['name']}` on {', '.join(each['file'] for each in job['inputs']) or 'the store'}"
            for job in release.made_from["jobs"]
        ),
        *(f"- {each['source']}, from {each['origin']}: {each['names']:,} names" for each in release.made_from["lists"]),
    ]
    parts += [
        "## How it was made",
        "\n".join(inputs),
        "`provenance` in `datapackage.json` has the versions, the settings and the inputs' digests.",
    ]
    return "\n\n".join(filter(None, [*parts, "## Licences", _terms(release)]))
