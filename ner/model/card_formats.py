"""A model's card as `naamkosh info` shows it: as plain values, as text, and as a page for a model hub."""

import json
import re
from dataclasses import asdict
from typing import Any

from ...resources.packs.pack import pack_codes, pack_settings
from ..decoding.tags import PLAIN
from ..tagger import Tagger

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_NOT_RECORDED = "not recorded by the release that made it"


def card_values(tagger: Tagger) -> dict[str, Any]:
    """All that the card says, as values that JSON can hold."""
    card, tag_set = tagger.card, tagger.model.tag_set
    return {
        "language": tagger.language or None,
        "task": "parts of speech" if tag_set.scheme == PLAIN else "names",
        "types": tagger.types or tag_set.names,
        "type_parents": tagger.type_parents,
        "sources": list(card.sources),
        "method": list(tagger.description),
        "scores": list(map(asdict, card.scores)),
        "version": card.version or None,
        "text_rules": tagger.text_rules,
        "licences": list(card.licences),
    }


def card_text(tagger: Tagger) -> str:
    """The card with each heading beside its lines."""
    sections = _sections(tagger)
    width = max(map(len, sections)) + 2
    return "".join(
        f"{'' if number else heading:{width}}{line}\n"
        for heading, lines in sections.items()
        for number, line in enumerate(lines)
    )


def card_markdown(tagger: Tagger, title: str) -> str:
    """The card as a README.md, with the metadata that the Hugging Face Hub reads."""
    language = f"language: {json.dumps(tagger.language)}\n" if tagger.language not in ("", "und") else ""
    parts = [f"---\n{language}library_name: naamkosh\npipeline_tag: token-classification\n---\n\n# {title}\n"]
    for heading, lines in _sections(tagger).items():
        parts += [f"\n## {heading}\n\n", *(f"- {line.strip()}\n" for line in lines)]
    return "".join(parts)


def _sections(tagger: Tagger) -> dict[str, list[str]]:
    """The model may be a stranger's, so no character of it can steer the terminal."""
    card, code, parents = tagger.card, tagger.language, tagger.type_parents
    types = [f"{kind} (a {parents[kind]})" if kind in parents else kind for kind in tagger.types]
    scores = [
        f"{it.text} ({it.names:,} names): precision {it.precision:.1f}, recall {it.recall:.1f}, F1 {it.f1:.1f}"
        for it in card.scores
    ]
    made_by = f"naamkosh {card.version}" if card.version else "naamkosh 0.2 or earlier"
    sections = {
        "Language": [f"{pack_settings(code)['name']} ({code})" if code in pack_codes() else code or "not known"],
        "Types" if types else "Parts of speech": [", ".join(types or tagger.model.tag_set.names)],
        "Learned from": list(card.sources) or [_NOT_RECORDED],
        "Method": list(tagger.description) or [_NOT_RECORDED],
        "Scores": scores or ["none measured. train-ner --test FILE records one"],
        "Versions": [f"made by {made_by}, with text rules {tagger.text_rules}"],
        "Licences": list(card.licences) or [_NOT_RECORDED],
    }
    return {heading: [_CONTROL.sub(" ", line) for line in lines] for heading, lines in sections.items()}
