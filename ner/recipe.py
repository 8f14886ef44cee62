"""Recipes: small TOML files that name a learner, its features and its post-processing."""

import inspect
import math
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import count
from pathlib import Path
from typing import Any, Self

from ..runtime.errors import NaamkoshError, StrPath, file_error
from ..runtime.reading import open_text
from .decoding.tags import SCHEMES
from .features.registry import GROUPS
from .learners.registry import LEARNERS
from .postprocessing.registry import STEPS
from .published.voting import DEFAULT_MEMBERS, VOTE, vote_options
from .training.type_mapping import type_mapping

RECIPES = Path(__file__).with_name("recipes")
WINDOW = "window"
BASE = "based_on"
FARTHEST = 10
"""Tokens that a window can reach to either side."""
MAX_NESTING = 20
"""Recipes within one another, through `based_on` and `members`."""
MAX_FILES = 500
"""How often files may be read for one recipe, its members and their bases."""
MAX_LENGTH = 100_000
"""Characters in a recipe's file."""

_SIGNED = {"bias"}
_SIZES = {"beam", "c", "count", "epochs", "iterations", "rate", "size"}
"""Options that must be above 0. Only those in `_SIGNED` can be below it."""
_LIMITS = {"dropout": 1.0, "least_share": math.nextafter(1, 2), "least_confidence": math.nextafter(1, 2)}
"""Options that must stay below a limit. A share may be 1, but a dropout of 1 leaves nothing to learn from."""
_MEMBERS_OWN = "learner", "options", "features", "steps", "tuning", "members"

Options = dict[str, Any]


@dataclass(frozen=True)
class Recipe:
    """How to train a tagger. Get one from `Recipe.load`. Each field but `name` is a key of the recipe's file."""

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
    members: list["Recipe"] = field(default_factory=list)
    """The recipes of a vote. A file gives their names or paths."""

    @classmethod
    def load(cls, name: StrPath, within: Sequence[Path] = ()) -> Self:
        """Read a recipe, and check all that it names.

        Args:
            name: a built-in recipe's name, or the path of a TOML file.
            within: the files of the recipes that led to this one.

        Returns:
            The recipe, with those that it is based on worked in.

        Raises:
            NaamkoshError: if there is no such recipe, or it names an unknown part or gives an impossible value.

        Example:
            >>> Recipe.load("gorla2020").learner
            'mira'
        """
        return cls._load(name, within, count(1))

    @classmethod
    def _load(cls, name: StrPath, within: Sequence[Path], files_read: Iterator[int]) -> Self:
        path = _path_of(name, within)
        if len(within) >= MAX_NESTING or next(files_read) > MAX_FILES:
            limit = f"over {MAX_NESTING} deep" if len(within) >= MAX_NESTING else f"into over {MAX_FILES} parts"
            raise NaamkoshError(f"recipes are nested {limit}, which is the limit. Use fewer bases and members.")
        settings = _read_settings(path)
        try:
            return cls._of(settings, (*within, path), files_read).checked()
        except NaamkoshError as error:
            raise file_error(path, str(error)) from None

    @classmethod
    def _of(cls, settings: Options, files: Sequence[Path], files_read: Iterator[int]) -> Self:
        """Groups and steps are added to those of the recipe that this is `based_on`, or taken out by `false`."""
        recipe = cls(files[-1].stem)
        if isinstance(settings.get("types"), str):
            settings["types"] = type_mapping(settings["types"])
        _check_values(settings, {key.name: getattr(recipe, key.name) for key in fields(cls)} | {BASE: ""}, "key")
        if base := settings.pop(BASE, ""):
            recipe = replace(cls._load(base, files, files_read), name=recipe.name)
            recipe = recipe.with_learner(settings.get("learner", recipe.learner))
        for key in "features", "steps":
            merged = getattr(recipe, key) | settings.get(key, {})
            settings[key] = {name: options for name, options in merged.items() if options is not False}
        if "members" in settings:
            settings["members"] = [cls._load(str(member), files, files_read) for member in settings["members"]]
        return replace(recipe, **settings)

    @property
    def voters(self) -> list["Recipe"]:
        """A vote's members, or else its own features and steps under each of the paper's three learners."""
        return self.members or [self.with_learner(learner) for learner in DEFAULT_MEMBERS]

    def uses(self, *groups: str) -> bool:
        """Whether the recipe, or a member of it, has any of these feature groups."""
        return any(group in self.features for group in groups) or any(member.uses(*groups) for member in self.members)

    def with_types(self, mapping: str | None) -> Self:
        """The recipe with a built-in mapping of types, or one spelt out as `NEP=PER,NEN=O`."""
        return replace(self, types=type_mapping(mapping)).checked() if mapping else self

    def with_learner(self, learner: str) -> Self:
        """The same features and steps under another learner, with that learner's own defaults."""
        if self.members and learner != VOTE:
            member = next((member for member in self.members if member.learner == learner), self.members[0])
            return replace(self, **{key: getattr(member.with_learner(learner), key) for key in _MEMBERS_OWN})
        return self if learner == self.learner else replace(self, learner=learner, options={}, tuning={}).checked()

    def with_groups(self, added: Sequence[str] = (), removed: Sequence[str] = ()) -> Self:
        """The recipe with feature groups and post-processing steps switched on and off."""
        for name in *added, *removed:
            _check_choice(name, GROUPS | STEPS, "feature group or step")
        if self.members:
            return replace(self, members=[member.with_groups(added, removed) for member in self.members])
        features: dict[str, Options] = {name: {} for name in added if name in GROUPS} | self.features
        steps: dict[str, Options] = self.steps | {
            name: {} for name in added if name in STEPS and name not in self.steps
        }
        features, steps = ({name: on[name] for name in on if name not in removed} for on in (features, steps))
        return replace(self, features=features, steps=steps).checked()

    def checked(self) -> Self:
        """The recipe itself, if all that it names exists."""
        learners: dict[str, Callable[..., object]] = {**LEARNERS, VOTE: vote_options}
        _check_choice(self.learner, learners, "learner")
        if self.members and (self.learner != VOTE or self.features or self.steps):
            raise NaamkoshError('members need learner = "vote", and bring their own features and steps.')
        if not all(isinstance(kind, str) and kind for kind in self.types.values()):
            raise NaamkoshError('each of the types needs a new name in quotes, such as NEP = "PER" or NEN = "O".')
        if self.types and {self.types.get("*"), *self.types.values()} == {"O"}:
            raise NaamkoshError("the types turn every name into O. Keep one, as in NEP=PER,*=O.")
        _check_choice(self.scheme, SCHEMES, "scheme")
        for options in self.options, self.tuning:
            _check_options(self.learner, learners[self.learner], options)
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


def _read_settings(path: Path) -> Options:
    with open_text(path) as file:
        text = file.read(MAX_LENGTH + 1)
    if len(text) > MAX_LENGTH:
        raise file_error(path, f"over {MAX_LENGTH:,} characters, which is the limit of a recipe. Check the file.")
    try:
        return tomllib.loads(text)
    except ValueError as error:
        raise file_error(path, f"not valid TOML: {error}.") from None
    except RecursionError:
        raise file_error(path, "its brackets are nested too deeply. No option needs more than a few.") from None


def _path_of(name: StrPath, within: Sequence[Path]) -> Path:
    """A path in a recipe starts from that recipe's folder."""
    path = (
        RECIPES / f"{name}.toml" if str(name) in recipe_names() else Path(*[file.parent for file in within[-1:]], name)
    )
    if not path.is_file():
        raise NaamkoshError(f"There is no recipe '{name}'. Give a TOML file, or one of: {', '.join(recipe_names())}.")
    if any(map(path.samefile, within)):
        raise NaamkoshError(f"'{name}' leads back to itself. Name another recipe.")
    return path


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
        if isinstance(default, tuple) and any(type(item) is not type(next(iter(default), "")) for item in value):
            raise NaamkoshError(f"{name} = {value!r} has the wrong kind of items. Its default is {list(default)!r}.")
        if type(value) in (int, float) and name not in _SIGNED and not (value > 0 if name in _SIZES else value >= 0):
            raise NaamkoshError(f"{name} = {value!r} is too small. Its default is {default!r}.")
        if type(value) in (int, float) and not abs(value) < _LIMITS.get(name, math.inf):
            raise NaamkoshError(f"{name} = {value!r} is too large. Its default is {default!r}.")


def _check_window(group: str, window: list[object]) -> None:
    match window:
        case [int(first), int(last)] if -FARTHEST <= first <= last <= FARTHEST:
            return
    raise NaamkoshError(f"the window of '{group}' is {window}. Give its first and last offset, such as [-2, 2].")
