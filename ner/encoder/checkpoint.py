"""Which pretrained model is meant: a name on the Hugging Face hub with its commit, or a folder with its digest."""

import hashlib
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Self

from ...runtime.errors import NaamkoshError, StrPath, file_error
from ..model.serialisation import storable

EXTRA = "torch", "transformers"
INSTALL = "Install the extra naamkosh[encoder]: pip install '.[encoder]'"
CONFIG = "config.json"
MODEL_FILES = ".json", ".safetensors", ".bin", ".model", ".txt"
"""The endings of the files in a folder that decide what its model computes."""


@storable("checkpoint")
@dataclass(frozen=True)
class Checkpoint:
    """A model file keeps this in place of the pretrained weights, and so never runs on other weights than it knew."""

    name: str
    """The name on the hub, or the folder's absolute path."""
    revision: str
    """The hub's commit, or the digest of the folder's files."""
    is_folder: bool = False

    @classmethod
    def find(cls, name: StrPath) -> Self:
        """The model in this folder, or else the newest revision of this name on the hub."""
        require_extra(name)
        if (folder := Path(name).expanduser()).exists():
            if not (folder / CONFIG).is_file():
                problem = f"this is no folder with a {CONFIG}. Give one that Transformers' save_pretrained wrote."
                raise file_error(name, problem)
            return cls(str(folder.resolve()), _digest(folder), is_folder=True)
        return cls(str(name), _newest_commit(str(name)))

    def __str__(self) -> str:
        return f"{self.name} (revision {self.revision[:8]})"

    def location(self) -> tuple[str, str | None]:
        """The name and the revision for `from_pretrained`. A folder that has moved is looked for in the current one."""
        require_extra(self.name)
        if not self.is_folder:
            return self.name, self.revision
        own_name = self.name.replace("\\", "/").rpartition("/")[2]
        found = [folder for folder in (Path(self.name), Path(own_name)) if (folder / CONFIG).is_file()]
        for folder in found:
            if _digest(folder) == self.revision:
                return str(folder.resolve()), None
        cause = "its files have changed since" if found else "it is no longer there"
        raise NaamkoshError(
            f"The model was trained with the encoder in {self.name}, and {cause}. "
            f"Put a copy of that folder there, or in the current folder as '{own_name}', or train the model again."
        )


def require_extra(name: StrPath) -> None:
    if not all(map(find_spec, EXTRA)):
        raise NaamkoshError(f"The pretrained model '{name}' needs PyTorch and Transformers. {INSTALL}")


def _newest_commit(name: str) -> str:
    """Without a network, the hub's client gives the revision that it downloaded last."""
    from huggingface_hub import errors, hf_hub_download

    no_folder = f"There is no folder '{name}'"
    try:
        return Path(hf_hub_download(name, CONFIG)).parent.name  # the client keeps files in snapshots/COMMIT/
    except errors.GatedRepoError:
        problem = f"The hub's model '{name}' is gated. Accept its terms on its page, and log in with 'hf auth login'."
    except errors.LocalEntryNotFoundError:
        problem = (
            f"{no_folder}, and the Hugging Face hub cannot be reached. Check the network and HF_HUB_OFFLINE, "
            "or download the model elsewhere and give its folder."
        )
    except (errors.HFValidationError, errors.RepositoryNotFoundError, errors.EntryNotFoundError):
        problem = (
            f"{no_folder}, and the Hugging Face hub has no Transformers model of that name. "
            "Check the spelling: a name reads like FacebookAI/xlm-roberta-base."
        )
    except Exception as error:  # The client's HTTP library, and so the class of its errors, depends on its version.
        problem = f"{no_folder}, and the Hugging Face hub did not give it ({first_line(error)}). Try again later."
    raise NaamkoshError(problem)


def first_line(error: Exception) -> str:
    """The start of another library's message, which often goes on with advice that does not apply here."""
    return next(iter(str(error).strip().splitlines()), type(error).__name__).rstrip(". ")


def _digest(folder: Path) -> str:
    digest = hashlib.sha256()
    for path in sorted(path for path in folder.iterdir() if path.suffix in MODEL_FILES and path.is_file()):
        try:
            with path.open("rb") as file:
                digest.update(hashlib.file_digest(file, "sha256").digest())
        except OSError as error:
            raise file_error(path, f"cannot be read ({error.strerror}). Check its permissions.") from None
    return digest.hexdigest()
