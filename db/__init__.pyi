from .corrections import Correction
from .decisions import Decision
from .entities import Form, KnownEntity
from .names import Name
from .patterns import Pattern
from .seeds import Seed
from .store import Store

__all__ = ["Correction", "Decision", "Form", "KnownEntity", "Name", "Pattern", "Seed", "Store"]
