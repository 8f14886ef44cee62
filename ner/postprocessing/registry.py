"""The post-processing steps that a recipe can name."""

from collections.abc import Callable

from .outside_bias import outside_bias
from .step import Step

STEPS: dict[str, Callable[..., Step | None]] = {
    "outside_bias": outside_bias,
}
