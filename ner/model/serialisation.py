"""The parts of a model as plain values and arrays, and back. Only classes marked `storable` can be rebuilt."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from functools import lru_cache
from importlib import import_module
from typing import Any, TypeVar

import numpy as np

from ...text.endings import Ending, Endings
from ...text.rules import TEXT_RULES
from .field_types import declared_types, has_type

Part = TypeVar("Part")

_CLASSES: dict[str, type] = {}
_NAMES: dict[type, str] = {}
_SCALARS = str, int, float
_MODULES_WITH_PARTS = (
    *("tagger", "model.pipeline", "network.model", "features.lists", "features.spelling", "features.vocabulary"),
    *("postprocessing.name_bias", "postprocessing.registry", "starter.model", "training.fitting"),
)
"""Importing a module registers its parts. The last imports all that training makes, and is slow."""


class UnknownPartError(Exception):
    """A model file names a part that this version does not have."""


def storable(name: str, version: int = 1) -> Callable[[type[Part]], type[Part]]:
    """Let a dataclass be kept in model files, under a versioned name such as `name_bias.v1`.

    A released part's name, its fields and what it computes are part of the format. To change what it computes, keep
    the old class for old models, and add a new one with the next `version`. A new field needs no new version if its
    default leaves the output as it was.

    A field holds an array, a JSON scalar, `Endings`, a frozenset of strings, another part, or a list or a dict
    (with string keys) of any one of these. Tuples come back as lists.
    """

    saved_as = versioned_name(name, version)

    def register(cls: type[Part]) -> type[Part]:
        if _CLASSES.setdefault(saved_as, cls) is not cls:
            raise ValueError(f"two parts are named '{saved_as}'")
        _NAMES[cls] = saved_as
        return cls

    return register


def versioned_name(name: str, version: int) -> str:
    return f"{name.replace(' ', '_')}.v{version}"


def saved_name(value: object) -> str:
    """The versioned name under which a part is saved, or nothing for any other value."""
    return _NAMES.get(type(value), "")


def flatten(value: Any, arrays: dict[str, Any]) -> Any:
    """A value that JSON can hold. Its arrays are added to `arrays`, and named in their place."""
    if value is None or isinstance(value, _SCALARS):
        return value
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, np.ndarray):
        name = f"array-{len(arrays)}"
        arrays[name] = value
        return {"array": name, "shape": list(value.shape)}
    if isinstance(value, list | tuple):
        return [flatten(item, arrays) for item in value]
    if isinstance(value, Mapping):
        return {"map": {key: flatten(item, arrays) for key, item in value.items()}}
    if isinstance(value, frozenset):
        return {"set": sorted(value)}
    if isinstance(value, Endings):
        return {"endings": value.rules}
    contents = {field.name: flatten(getattr(value, field.name), arrays) for field in fields(value)}
    return {"part": _NAMES[type(value)], "fields": contents}


def rebuild(value: Any, arrays: Mapping[str, Any]) -> Any:
    """The value that `flatten` was given."""
    match value:
        case {"array": name}:
            if (found := list(arrays[name].shape)) != value.get("shape", found):
                raise ValueError(f"'{name}' has the shape {found}, and was saved with {value['shape']}")
            return arrays[name]
        case {"map": items}:
            return (
                items if _are_scalars(items.values()) else {key: rebuild(item, arrays) for key, item in items.items()}
            )
        case {"set": items}:
            return frozenset(items)
        case {"endings": rules}:
            return _shared_endings(tuple(map(Ending._make, _checked(rules, list[list[str]], "a list of endings"))))
        case {"part": name, "fields": contents}:
            return _part(name, {field: rebuild(item, arrays) for field, item in contents.items()})
        case list():
            return value if _are_scalars(value) else [rebuild(item, arrays) for item in value]
    return value


@lru_cache(maxsize=1)
def _shared_endings(rules: tuple[Ending, ...]) -> Endings:
    """A model's parts mostly have the same endings. As one object, these work out each word's readings only once."""
    return Endings(rules)


def _are_scalars(items: Iterable[Any]) -> bool:
    return set(map(type, items)).issubset(_SCALARS)


def _part(name: str, contents: dict[str, Any]) -> Any:
    """Format 1's names have no version. They stand for each part's first, which read text by the first rules."""
    is_format_1 = ".v" not in name
    if (cls := _class_named(versioned_name(name, 1) if is_format_1 else name)) is None:
        raise UnknownPartError(name)
    if is_format_1 and any(field.name == "text_rules" for field in fields(cls)):
        contents["text_rules"] = 1
    if (version := contents.get("text_rules", 1)) not in TEXT_RULES:
        raise UnknownPartError(f"text rules {version}")
    for field, value in contents.items():
        _checked(value, declared_types(cls).get(field, Any), f"'{field}' of its part {name}")
    return cls(**contents)


def _class_named(name: str) -> type | None:
    for module in _MODULES_WITH_PARTS:
        if name in _CLASSES:
            break
        import_module(f"..{module}", __package__)
    return _CLASSES.get(name)


def _checked(value: Any, declared: Any, described: str) -> Any:
    if not has_type(value, declared):
        raise TypeError(f"{described} holds the wrong kind of value")
    return value
