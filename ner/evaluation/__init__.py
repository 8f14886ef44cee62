"""Scoring taggers against labelled text, and comparing recipes."""

from .names import Evaluation, evaluate

__all__ = ["Evaluation", "evaluate"]
