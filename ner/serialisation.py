"""The parts of a model as plain values and arrays, and back. Only classes marked `storable` can be rebuilt."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np

from ..text.endings import Ending, Endings

Part = TypeVar("Part")

_CLASSES: dict[str, type] = {}
_NAMES: dict[type, str] = {}
_SCALARS = str, int, float


class UnknownPartError(Exception):
    """A model file names a part that this version does not have."""


def storable(name: str) -> Callable[[type[Part]], type[Part]]:
    """Let a dataclass be kept in model files under this name, which is then part of the format, as its fields are.

    A field holds an array, a JSON scalar, `Endings`, a frozenset of strings, another part, or a list or a dict
    (with string keys) of any one of these. Tuples come back as lists.
    """

    def register(cls: type[Part]) -> type[Part]:
        if _CLASSES.setdefault(name, cls) is not cls:
            raise ValueError(f"two parts are named '{name}'")
        _NAMES[cls] = name
        return cls

    return register


def flatten(value: Any, arrays: dict[str, Any]) -> Any:
    """A value that JSON can hold. Its arrays are added to `arrays`, and named in their place."""
    if value is None or isinstance(value, _SCALARS):
        return value
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, np.ndarray):
        name = f"array-{len(arrays)}"
        arrays[name] = value
        return {"array": name}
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
            return arrays[name]
        case {"map": items}:
            return {key: item if isinstance(item, _SCALARS) else rebuild(item, arrays) for key, item in items.items()}
        case {"set": items}:
            return frozenset(items)
        case {"endings": rules}:
            return Endings(map(Ending._make, rules))
        case {"part": name, "fields": contents}:
            if name not in _CLASSES:
                raise UnknownPartError(name)
            return _CLASSES[name](**{field: rebuild(item, arrays) for field, item in contents.items()})
        case list():
            return [item if isinstance(item, _SCALARS) else rebuild(item, arrays) for item in value]
    return value
