"""Training without labelled data: the store's resources label its own text, as far as they know."""

from .statistics import SourceStatistics, source_statistics

__all__ = ["SourceStatistics", "source_statistics"]
