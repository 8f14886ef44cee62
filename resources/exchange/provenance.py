"""What made a store's contents: versions, jobs, settings and the digests of inputs. It names no folder."""

import hashlib
from pathlib import PureWindowsPath
from typing import Any

from ... import __version__
from ...db.schema import FORMAT_VERSION
from ...db.store import Store
from ...text.rules import LATEST_RULES
from ..curation.view import StoreView
from ..entities.knowledge_base import GROUPING_VERSION

JOBS = "build-gazetteer", "induce-patterns"
"""Those whose results are released. Training a tagger changes nothing in a release."""


def provenance(store: Store) -> dict[str, Any]:
    """The record that a release carries. The same store always gives the same one."""
    versions = {"naamkosh": __version__, "store": FORMAT_VERSION, "keys": LATEST_RULES, "grouping": GROUPING_VERSION}
    jobs = [
        {
            "name": job.name,
            "finished": job.finished,
            "settings": {name: _without_folder(value) for name, value in sorted(job.settings.items())},
            "inputs": [{"file": _name(path), "sha256": job.summary.get("sha256", {}).get(path)} for path in job.inputs],
        }
        for job in store.jobs.all()
        if job.name in JOBS
    ]
    texts = [
        {"file": _name(text.origin), "source": text.source, "tokens": text.tokens, "sha256_of_tokens": text.digest}
        for text in store.texts.summaries()
    ]
    return {"versions": versions, "language": store.language, "jobs": jobs, "texts": texts, "lists": _lists(store)}


def _lists(store: Store) -> list[dict[str, Any]]:
    """Each list of seeds or names, with a digest of its sorted lines `name<TAB>type`."""
    lines: dict[tuple[str, str], list[str]] = {}
    for seed in StoreView(store).all_seeds:
        lines.setdefault(("seeds", seed.source), []).append(f"{seed.name}\t{seed.type}\n")
    for name in store.names.all("list"):
        lines.setdefault(("list", name.origin), []).append(f"{name.page or name.name}\t{name.type}\n")
    return [
        {
            "source": source,
            "origin": _name(origin),
            "names": len(own),
            "sha256_of_names": hashlib.sha256("".join(sorted(own)).encode()).hexdigest(),
        }
        for (source, origin), own in sorted(lines.items())
    ]


def _name(path: str) -> str:
    """A store may come from another system, and a Windows path is parted at both kinds of slash."""
    return path if "://" in path else PureWindowsPath(path).name


def _without_folder(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_without_folder, value))
    return _name(value) if isinstance(value, str) and PureWindowsPath(value).root else value
