"""The model file: one zip archive of JSON and NumPy arrays, with a format version. Loading it runs no code."""

from pathlib import Path
from typing import Any

from ...runtime.archive import ArchiveError, read_archive, write_archive
from ...runtime.errors import StrPath, file_error
from ...runtime.writing import atomic_write
from .serialisation import UnknownPartError, flatten, rebuild, saved_name
from .validation import validate

FORMAT = "naamkosh model"
VERSION = 3
MAX_UNPACKED_SIZE = 2 << 30
"""Bytes. A small file that unpacks to more than any model needs must not fill the memory."""

_SIGNS_OF_DAMAGE = ArithmeticError, AssertionError, AttributeError, LookupError, RecursionError, TypeError, ValueError
_RETRAIN = "Restore a copy, or train it again with train-ner."
_UPGRADE = "Upgrade naamkosh to use it."


def write_model(path: StrPath, model: object) -> None:
    arrays: dict[str, Any] = {}
    contents = {"format": {"name": FORMAT, "version": VERSION}, "model": flatten(model, arrays)}
    with atomic_write(path) as file:
        write_archive(file, contents | arrays)


def read_model(path: StrPath, *, shown_as: str = "") -> object:
    """What `write_model` was given. Errors name the file `shown_as`, where it stands for another."""
    name = shown_as or path
    contents = _unpack(path, name)
    match contents.get("format"):
        case {"name": kind, "version": int(version)} if kind == FORMAT:
            if version > VERSION:
                raise file_error(
                    name, f"this model has format {version}, and {VERSION} is the newest known. {_UPGRADE}"
                )
        case _:
            raise file_error(name, "this is not a naamkosh model. Give a file that train-ner wrote.")
    try:
        model = rebuild(contents["model"], contents)
        if saved_name(model).startswith("tagger."):
            validate(model)
    except UnknownPartError as error:
        raise file_error(name, f"this model has a part, '{error}', that is not known. {_UPGRADE}") from None
    except _SIGNS_OF_DAMAGE as error:
        raise file_error(name, f"the model is damaged ({error}). {_RETRAIN}") from None
    return model


def _unpack(path: StrPath, name: StrPath) -> dict[str, Any]:
    try:
        with Path(path).open("rb") as file:
            return read_archive(file, MAX_UNPACKED_SIZE) if file.peek(2).startswith(b"PK") else {}
    except FileNotFoundError:
        raise file_error(name, "there is no model here. Run train-ner first, or give --model.") from None
    except OSError as error:
        raise file_error(name, f"cannot be read ({error.strerror}). Give a file that train-ner wrote.") from None
    except ArchiveError as error:
        raise file_error(name, f"the model is damaged ({error}). {_RETRAIN}") from None
