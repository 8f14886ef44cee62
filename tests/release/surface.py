"""What programs can rely on: the flags, routes, names, methods and parameters of whichever naamkosh is imported."""

import argparse
import dataclasses
import importlib
import inspect
from functools import cached_property
from pathlib import Path

import naamkosh.db
from naamkosh.cli.main import build_parser
from naamkosh.db import Store
from naamkosh.web.review import review_app

PROTOCOLS = "__call__", "__enter__", "__getitem__", "__iter__", "__len__"


def surface():
    """Each thing that is offered, as a phrase, and what a caller must supply, by what demands it."""
    offers, demands = set(), {}
    store = Store("absent.db")
    for where, parser in _commands("naamkosh", build_parser()):
        demands[where] = [_label(action) for action in parser._actions if action.required]
        offers.update(_flags(where, parser))
    for rule in review_app(store, "token").url_map.iter_rules():
        offers.update(f"{method} {path}" for method in rule.methods for path in _paths(rule.rule))
    for where, value in _public_objects(store):
        offers.add(where)
        if inspect.isfunction(value) or (inspect.isclass(value) and not issubclass(value, BaseException)):
            parameters = list(inspect.signature(value).parameters.values())
            offers.update(_parameters(where, parameters))
            demands[where] = [each.name for each in parameters if each.default is each.empty and not _is_starred(each)]
    return {"offers": sorted(offers), "demands": demands}


def _commands(where, parser):
    yield where, parser
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, command in action.choices.items():
                yield from _commands(f"{where} {name}", command)


def _label(action):
    return action.option_strings[-1] if action.option_strings else "an argument"


def _flags(where, parser):
    positionals = [action for action in parser._actions if not action.option_strings]
    for action in parser._actions:
        for flag in action.option_strings or [f"argument {positionals.index(action) + 1}"]:
            yield f"{where} {flag}"
            yield from (f"{where} {flag} {choice}" for choice in action.choices or ())
            if action.nargs in ("*", "+"):
                yield f"{where} {flag} with several values"
            if action.nargs in (0, "?", "*"):
                yield f"{where} {flag} without a value"


def _paths(rule):
    """A rule such as `/<any(name, pattern):kind>/rows` stands for a path for each choice."""
    before, found, rest = rule.partition("<any(")
    if not found:
        return [rule]
    choices, after = rest.partition(")")[0], rest.partition(">")[2]
    return [path for choice in choices.split(",") for path in _paths(before + choice.strip() + after)]


def _public_objects(store):
    # An editable install cannot list its own packages, so the folders are found beside one of them.
    for stub in sorted(Path(naamkosh.db.__file__).parents[1].glob("*/__init__.pyi")):
        folder = stub.parent.name
        module = importlib.import_module(f"naamkosh.{folder}")
        for name in getattr(module, "__all__", ()):
            yield f"{folder}.{name}", getattr(module, name)
            yield from _members(f"{folder}.{name}", getattr(module, name))
    for name in dir(store):
        if not name.startswith("_"):
            yield f"store.{name}", None
            if type(table := getattr(store, name)).__module__.startswith("naamkosh") and name != "database":
                yield from _members(f"store.{name}", type(table))


def _members(where, cls):
    if inspect.isclass(cls):
        own = {name for base in cls.__mro__ if base.__module__.startswith("naamkosh") for name in vars(base)}
        own.update(field.name for field in (dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ()))
        for name in own:
            if not name.startswith("_") or name in PROTOCOLS:
                member = getattr(cls, name, None)
                is_value = isinstance(member, property | cached_property)
                yield f"{where}.{name}", None if is_value else getattr(member, "__func__", member)


def _is_starred(parameter):
    return parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)


def _parameters(where, parameters):
    for place, parameter in enumerate(parameters):
        if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
            yield f"{where}({parameter.name}=)"
        if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.POSITIONAL_ONLY):
            yield f"{where}({parameter.name} in place {place})"
        if _is_starred(parameter):
            yield f"{where}({parameter.kind.description})"
