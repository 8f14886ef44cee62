from .names import Name
from .patterns import Pattern
from .store import Store

__all__ = ["Name", "Pattern", "Store"]
