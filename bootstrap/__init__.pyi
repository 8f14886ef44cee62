from .default.run import DefaultMethod
from .job import induce_patterns
from .published.ekbal_2008 import Ekbal2008
from .published.ekbal_2010 import Ekbal2010
from .running.saving import InductionSummary

__all__ = ["DefaultMethod", "Ekbal2008", "Ekbal2010", "InductionSummary", "induce_patterns"]
