"""The store: its tables, their migrations, and the only SQL in the project."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
