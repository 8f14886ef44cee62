"""What every format needs after it is read: tags brought to one spelling, and proof that words and types are such."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping

import regex

from ..schemes import parse_tag
from ..spans import Span
from ..types import NAME_TYPES, canonical_type
from .column_roles import holds_ids
from .parsed import SEVERAL_TYPES, Reading, Tagged

MAX_TYPES = 200
"""With more types than this, the column holds something other than name tags."""
ODD_TYPE_SHARE = 0.25
"""So it does if more than this share of its names have a type that does not look like one."""
ODD_TYPES = "names whose type does not look like one, kept as they are"
SAMPLE_SENTENCES = 500
LACKS_DASH = "tags without a dash after the prefix, as in BPER"
UNNAMED_TYPE = "ENTITY"
UNTYPED = f"tags that are only a prefix, read as of the type {UNNAMED_TYPE}"
OTHER_CASE = "tags whose type is spelt in another case"

_NUMBERED = re.compile(r"([BI]-)?(-?\d{1,9})(?:\.0)?")
_BARE_PREFIX = re.compile(r"[BIMELSU]-?", re.IGNORECASE)
_LANGUAGE_PREFIX = re.compile(r"[a-z][a-z-]{1,11}:(?=.)")
_TYPE = regex.compile(r"\p{L}[\p{L}\p{M}\p{N}\p{Cf} _./&:$+()'-]{0,60}")


def tidy_words(reading: Reading, sentences: list[Tagged]) -> None:
    """Take off WikiANN's language prefix, and refuse words that are ids."""
    prefix = _LANGUAGE_PREFIX.match(sentences[0].words[0])
    if prefix and all(word.startswith(prefix[0]) for words, _ in sentences for word in words):
        reading.choices.append(f"WikiANN's prefix '{prefix[0]}' taken off the words")
        for words, _ in sentences:
            words[:] = [word.removeprefix(prefix[0]) or word for word in words]
    sample = [word for words, _ in sentences[:SAMPLE_SENTENCES] for word in words]
    if len(sample) > 2 and holds_ids(sample) and not reading.options.get("word_column"):
        problem = f"no column holds the words: it has ids such as '{sample[-1][:20]}' in their place."
        raise reading.error(f"{problem} Export the words too, or give --word-column.")


def tidy_tags(reading: Reading, sentences: list[Tagged]) -> None:
    """Give numbered tags their names, and bring the tags of names to one spelling."""
    _rename(sentences, _named_numbers(reading, _counted(sentences)))
    if reading.layer == "names":
        for repair, find in (
            (SEVERAL_TYPES, _first_of_several),
            (UNTYPED, _with_a_type),
            (LACKS_DASH, _with_dashes),
            (OTHER_CASE, _in_one_case),
        ):
            counts = _counted(sentences)
            if changes := find(counts):
                reading.repairs[repair] = sum(counts[tag] for tag in changes)
                _rename(sentences, changes)


def check_types(reading: Reading, spans: Iterable[Span]) -> None:
    """Refuse types that are too many, or that do not look like types."""
    types = Counter(span.type for span in spans)
    odd = [kind for kind in types if not _TYPE.fullmatch(kind)]
    reading.repairs[ODD_TYPES] = sum(types[kind] for kind in odd)
    if reading.repairs[ODD_TYPES] > ODD_TYPE_SHARE * types.total():
        raise reading.error(f"'{odd[0][:40]}' is no type of name, such as PER. Give --column the tags' column.")
    if len(types) > MAX_TYPES:
        problem = f"its tags are not those of names, such as O and B-PER: they have {len(types):,} types."
        raise reading.error(f"{problem} Give --column the tags' column. For parts of speech use train-pos.")


def _counted(sentences: list[Tagged]) -> Counter[str]:
    return Counter(tag for _, tags in sentences for tag in tags)


def _rename(sentences: list[Tagged], changes: Mapping[str, str]) -> None:
    for _, tags in sentences if changes else ():
        tags[:] = [changes.get(tag, tag) for tag in tags]


def _named_numbers(reading: Reading, counts: Counter[str]) -> dict[str, str]:
    numbered = {tag: found for tag in counts if (found := _NUMBERED.fullmatch(tag))}
    names = reading.options.get("tags") or reading.stated_tags
    if not numbered or set(counts) - set(numbered) - {"O"}:
        return {}
    if not names:
        shown = ", ".join(map(str, sorted({int(found[2]) for found in numbered.values()})[:5]))
        example = "O B-PER I-PER B-LOC I-LOC" if reading.layer == "names" else "NOUN VERB ADJ"
        way = f"Give their names in order from 0, as in --tags {example}."
        raise reading.error(f"its tags are numbers ({shown}). {way}")
    for found in numbered.values():
        if not 0 <= int(found[2]) < len(names):
            problem = f"it has the tag {found[2]}, but only the tags 0 to {len(names) - 1} have names."
            raise reading.error(f"{problem} Give --tags a name for every number.")
    reading.choices.append(f"tags' names from {'--tags' if reading.options.get('tags') else 'its metadata'}")
    return {tag: (found[1] or "") + names[int(found[2])] for tag, found in numbered.items()}


def _first_of_several(counts: Counter[str]) -> dict[str, str]:
    """`B-ORG|B-LOC` marks a word of nested names, or of one with two types."""
    parts = {tag: tag.split("|") for tag in counts if "|" in tag}
    return {tag: each[0] for tag, each in parts.items() if all(all(parse_tag(part)) for part in each)}


def _with_a_type(counts: Counter[str]) -> dict[str, str]:
    """A file that marks one kind of name may have bare prefixes for tags. `B` and `I` are never types."""
    bare = {tag: tag[0].upper() for tag in counts if _BARE_PREFIX.fullmatch(tag)}
    if any(parse_tag(tag).type for tag in counts if tag not in bare):
        bare = {tag: tag for tag in bare if tag in ("B", "I")}
    has_prefixes = not {"B", "I"}.isdisjoint(bare.values())
    return {tag: f"{prefix}-{UNNAMED_TYPE}" for tag, prefix in bare.items() if has_prefixes}


def _with_dashes(counts: Counter[str]) -> dict[str, str]:
    """`BPER` and `IPER` have prefixes if every tag opens with one, and a type recurs or is a usual one."""
    named = [tag for tag in counts if parse_tag(tag).type]
    if spaced := {tag: f"{tag[0]}-{tag[2:]}" for tag in named if tag[:2] in ("B ", "I ")}:
        return spaced
    if not all(len(tag) > 2 and tag[0] in "BIESLU" and not parse_tag(tag).prefix for tag in named):
        return {}
    types = Counter(tag[1:] for tag in named)
    has_prefixes = any(count > 1 or canonical_type(kind) in NAME_TYPES for kind, count in types.items())
    return {tag: f"{tag[0]}-{tag[1:]}" for tag in named} if has_prefixes else {}


def _in_one_case(counts: Counter[str]) -> dict[str, str]:
    """Of a type's spellings, the one in capitals is kept, or else the commonest."""
    kinds = {tag: parse_tag(tag).type for tag, _ in counts.most_common()}
    kept: dict[str, str] = {}
    for kind in sorted(kinds.values(), key=lambda kind: not kind.isupper()):
        kept.setdefault(kind.casefold(), kind)
    changed = {tag: kind for tag, kind in kinds.items() if kept[kind.casefold()] != kind}
    return {tag: kept[kind.casefold()].join(tag.rsplit(kind, 1)) for tag, kind in changed.items()}
