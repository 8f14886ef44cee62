"""Whether a value that was read from a model file has the type that its field declares."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from types import UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

import numpy as np

_SCALARS: dict[Any, set[type]] = {str: {str}, int: {int, bool}, bool: {int, bool}, float: {int, float}}


@cache
def declared_types(cls: type) -> dict[str, Any]:
    """The type of each field, or none where the class names a type that only a type checker imports."""
    try:
        return get_type_hints(cls)
    except NameError:
        return {}


def has_type(value: Any, declared: Any) -> bool:
    """A declaration of a kind that model files do not use passes any value."""
    origin, arguments = get_origin(declared), get_args(declared)
    if declared in _SCALARS:
        return type(value) in _SCALARS[declared]
    if origin in (Union, UnionType):
        return any(has_type(value, choice) for choice in arguments)
    if origin in (list, Sequence, frozenset):
        return isinstance(value, frozenset if origin is frozenset else list) and _all_have(value, arguments[0])
    if origin in (dict, Mapping):
        return isinstance(value, dict) and _all_have(value.values(), arguments[1])
    if origin is np.ndarray or getattr(origin, "__name__", "") == "NDArray":
        return isinstance(value, np.ndarray) and _holds(value, arguments[-1])
    if getattr(declared, "_is_protocol", False):
        return all(hasattr(value, name) for name in vars(declared) if not name.startswith("_"))
    return declared is Any or not isinstance(declared, type) or isinstance(value, declared)


def _all_have(items: Collection[Any], declared: Any) -> bool:
    if declared in _SCALARS:
        return set(map(type, items)) <= _SCALARS[declared]
    return all(has_type(item, declared) for item in items)


def _holds(array: Any, declared: Any) -> bool:
    """Whether an array has whole or real numbers, as declared. Their width is left free."""
    element = get_args(declared)[0] if get_origin(declared) is np.dtype else declared
    element = get_origin(element) or element
    if isinstance(element, type) and issubclass(element, np.floating):
        return array.dtype.kind == "f" and not np.isnan(array).any()
    return not (isinstance(element, type) and issubclass(element, np.integer)) or array.dtype.kind in "iu"
