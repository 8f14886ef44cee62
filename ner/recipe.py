"""Recipes: small TOML files that name a learner, its features and its post-processing."""

import inspect
import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any, Self

from ..runtime.errors import NaamkoshError, StrPath, file_error
from ..runtime.reading import open_text
from .features.registry import GROUPS
from .learners.registry import LEARNERS
from .postprocessing.registry import STEPS
from .tags import SCHEMES

RECIPES = Path(__file__).with_name("recipes")
WINDOW = "window"
FARTHEST = 10
"""Tokens that a window can reach to either side."""

Options = dict[str, Any]


@dataclass(frozen=True)
class Recipe:
    """How to train a tagger. Each field but `name` is a key of the recipe's file."""

    name: str
    description: str = ""
    learner: str = "crf"
    scheme: str = "BIOES"
    options: Options = field(default_factory=dict)
    """The learner's."""
    features: dict[str, Options] = field(default_factory=dict)
    """Each feature group's options, and its `window` as the first and the last offset."""
    steps: dict[str, Options] = field(default_factory=dict)
    """The post-processing steps in order, each with its options."""
    types: dict[str, str] = field(default_factory=dict)
    """A new type, or `O`, for each of the training file's types. `*` stands for all the others."""
    tuning: Options = field(default_factory=dict)
    """The options of a quicker learner that tunes the steps on held-out sentences, where there is no dev set."""

    @classmethod
    def load(cls, name: StrPath) -> Self:
        """A built-in recipe by its name, or a user's by its path."""
        path = RECIPES / f"{name}.toml" if str(name) in recipe_names() else Path(name)
        if not path.is_file():
            raise NaamkoshError(
                f"There is no recipe '{name}'. Give a TOML file, or one of: {', '.join(recipe_names())}."
            )
        with open_text(path) as text:
            try:
                settings = tomllib.loads(text.read())
            except tomllib.TOMLDecodeError as error:
                raise file_error(path, f"not valid TOML: {error}.") from None
        try:
            blank = cls(path.stem)
            _check_values(settings, {key.name: getattr(blank, key.name) for key in fields(cls)}, "key")
            return replace(blank, **settings).checked()
        except NaamkoshError as error:
            raise file_error(path, str(error)) from None

    def with_learner(self, learner: str) -> Self:
        """The same features and steps under another learner, with that learner's own defaults."""
        return self if learner == self.learner else replace(self, learner=learner, options={}, tuning={}).checked()

    def with_groups(self, added: Sequence[str] = (), removed: Sequence[str] = ()) -> Self:
        """The recipe with feature groups and post-processing steps switched on and off."""
        for name in *added, *removed:
            _check_choice(name, GROUPS | STEPS, "feature group or step")
        features = {name: {} for name in added if name in GROUPS} | self.features
        steps = self.steps | {name: {} for name in added if name in STEPS and name not in self.steps}
        features, steps = ({name: on[name] for name in on if name not in removed} for on in (features, steps))
        return replace(self, features=features, steps=steps).checked()

    def checked(self) -> Self:
        """The recipe itself, if all that it names exists."""
        _check_choice(self.learner, LEARNERS, "learner")
        _check_choice(self.scheme, SCHEMES, "scheme")
        for options in self.options, self.tuning:
            _check_options(self.learner, LEARNERS[self.learner], options)
        for name, options in self.features.items():
            _check_choice(name, GROUPS, "feature group")
            _check_options(name, GROUPS[name], options, window=[0, 0])
            _check_window(name, options.get(WINDOW, [0, 0]))
        for name, options in self.steps.items():
            _check_choice(name, STEPS, "step")
            _check_options(name, STEPS[name], options)
        return self


def recipe_names() -> list[str]:
    """The built-in recipes."""
    return sorted(path.stem for path in RECIPES.glob("*.toml"))


def _check_choice(name: str, choices: Mapping[str, object], what: str) -> None:
    if name not in choices:
        raise NaamkoshError(f"'{name}' is no {what}. Choose from: {', '.join(choices) or 'none'}.")


def _check_options(owner: str, function: Callable[..., object], options: object, **shared: object) -> None:
    if not isinstance(options, dict):
        raise NaamkoshError(f"'{owner}' needs a table of options, which may be empty: {owner} = {{}}")
    parameters = inspect.signature(function).parameters.values()
    defaults = {
        parameter.name: parameter.default for parameter in parameters if parameter.kind == parameter.KEYWORD_ONLY
    }
    _check_values(options, defaults | shared, f"option of '{owner}'")


def _check_values(values: Options, defaults: Options, what: str) -> None:
    """Each value must be of its default's kind."""
    for name, value in values.items():
        _check_choice(name, defaults, what)
        default = defaults[name]
        kinds = {float: (int, float), tuple: (list, tuple)}.get(type(default), (type(default),))
        if default is not None and type(value) not in kinds:
            raise NaamkoshError(f"{name} = {value!r} is the wrong kind of value. Its default is {default!r}.")


def _check_window(group: str, window: list[object]) -> None:
    match window:
        case [int(first), int(last)] if -FARTHEST <= first <= last <= FARTHEST:
            return
    raise NaamkoshError(f"the window of '{group}' is {window}. Give its first and last offset, such as [-2, 2].")
