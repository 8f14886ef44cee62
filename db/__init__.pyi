from .corrections import Correction
from .decisions import Decision
from .names import Name
from .patterns import Pattern
from .seeds import Seed
from .store import Store

__all__ = ["Correction", "Decision", "Name", "Pattern", "Seed", "Store"]
