from .default.run import DefaultMethod
from .job import InductionSummary, induce_patterns

__all__ = ["DefaultMethod", "InductionSummary", "induce_patterns"]
