"""Loading a checkpoint with Transformers. No code from the hub or from the model's folder is ever run."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any

from ...runtime.errors import NaamkoshError
from .checkpoint import INSTALL, Checkpoint, first_line


def load_config(checkpoint: Checkpoint) -> Any:
    with _loading(checkpoint) as (name, options):
        from transformers import AutoConfig

        config = AutoConfig.from_pretrained(name, **options)
    if config.is_encoder_decoder or not all(hasattr(config, size) for size in ("num_hidden_layers", "hidden_size")):
        raise NaamkoshError(
            f"{checkpoint.name} is a {config.model_type} model, and no text encoder. "
            "Give one of BERT's kind, such as FacebookAI/xlm-roberta-base."
        )
    return config


def load_tokeniser(checkpoint: Checkpoint, **settings: bool) -> Any:
    with _loading(checkpoint) as (name, options):
        from transformers import AutoTokenizer

        # Byte-level tokenisers, such as RoBERTa's, must be told that a word comes after a space.
        tokeniser = AutoTokenizer.from_pretrained(name, add_prefix_space=True, **settings, **options)
    # Where a folder lacks the tokeniser's files, Transformers makes one that knows no word.
    if len(tokeniser) <= len(tokeniser.all_special_ids) + 1:
        raise NaamkoshError(f"{checkpoint.name} has no tokeniser. Save the model's tokeniser in the same folder.")
    return tokeniser


def load_network(checkpoint: Checkpoint, layers: int | None) -> Any:
    """The encoder's first `layers`, or for `None` the whole token classifier, on a GPU if there is one."""
    config = load_config(checkpoint)
    with _loading(checkpoint) as (name, options):
        import torch
        from transformers import AutoModel, AutoModelForTokenClassification

        config.num_hidden_layers = layers or config.num_hidden_layers
        # A config may name an attention kernel to fetch from the hub. "eager" overrules that.
        network, report = (AutoModel if layers else AutoModelForTokenClassification).from_pretrained(
            name,
            config=config,
            attn_implementation="eager",
            dtype=torch.float32,
            weights_only=True,
            output_loading_info=True,
            **options,
        )
        network = network.to(torch.accelerator.current_accelerator(check_available=True) or "cpu").eval()
    if missing := sorted(key for key in report["missing_keys"] if "pooler" not in key):
        raise NaamkoshError(f"{checkpoint.name} lacks some weights, such as {missing[0]}. Give a trained model.")
    return network


@contextmanager
def _loading(checkpoint: Checkpoint) -> Iterator[tuple[str, dict[str, Any]]]:
    """Give the arguments of `from_pretrained`. Its report of the layers that are left out on purpose is silenced."""
    name, revision = checkpoint.location()
    from transformers.utils import logging

    verbosity = logging.get_verbosity()
    logging.set_verbosity_error()
    # Only the bar of "Loading weights" is Transformers' own. The hub's client goes on showing its downloads.
    hook = logging.set_tqdm_hook(lambda factory, args, kwargs: factory(*args, **kwargs | {"disable": True}))
    try:
        yield name, {"revision": revision, "trust_remote_code": False}
    except Exception as error:  # Each file format and each HTTP library has error classes of its own.
        if "trust_remote_code" in str(error):
            raise NaamkoshError(
                f"{checkpoint.name} needs code of its own, which naamkosh never runs. "
                "Give a model whose architecture is part of Transformers."
            ) from None
        if re.search("sentencepiece|tiktoken", str(error), re.IGNORECASE) and not find_spec("sentencepiece"):
            raise NaamkoshError(f"The tokeniser of {checkpoint.name} needs SentencePiece. {INSTALL}") from None
        way_out = "Check that the folder is whole" if checkpoint.is_folder else "Check the network and the free space"
        raise NaamkoshError(f"{checkpoint} could not be loaded ({first_line(error)}). {way_out}.") from None
    finally:
        logging.set_verbosity(verbosity)
        logging.set_tqdm_hook(hook)
