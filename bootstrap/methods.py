"""The bootstrapping methods by name, and their settings as a command line gives them."""

from collections.abc import Iterable
from dataclasses import fields
from typing import Any

from ..runtime.errors import NaamkoshError
from .default.run import DefaultMethod
from .method import Method
from .published.ekbal_2008 import Ekbal2008
from .published.ekbal_2010 import Ekbal2010

METHODS: dict[str, Any] = {method.name: method for method in (DefaultMethod, Ekbal2008, Ekbal2010)}
_WANTED = {bool: "true or false", int: "a whole number of 1 or more", float: "a number from 0 to 1"}


def method_named(name: str, settings: Iterable[str] = ()) -> Method:
    """The method with these `setting=value` pairs in place of its defaults."""
    defaults = {field.name: field.default for field in fields(METHODS[name])}
    chosen = {}
    for pair in settings:
        setting, _, text = pair.partition("=")
        if (setting := setting.replace("-", "_")) not in defaults:
            choices = ", ".join(f"{known}={str(default).lower()}" for known, default in defaults.items())
            raise NaamkoshError(f"'{setting}' is no setting of the method '{name}'. Its defaults are: {choices}.")
        kind = type(defaults[setting])
        if (value := _value(text, kind)) is None:
            raise NaamkoshError(f"'{pair}' has a wrong value. Give {setting} {_WANTED[kind]}.")
        chosen[setting] = value
    method: Method = METHODS[name](**chosen)
    return method


def _value(text: str, kind: type) -> float | None:
    if kind is bool:
        return {"true": True, "false": False}.get(text.lower())
    if kind is int:
        return int(text) if text.isdecimal() and int(text) else None
    try:
        return float(text) if 0 <= float(text) <= 1 else None
    except ValueError:
        return None
