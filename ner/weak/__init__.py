"""Weak supervision: the store's resources give its own text partial labels to train on."""

from .statistics import SourceStatistics, source_statistics

__all__ = ["SourceStatistics", "source_statistics"]
