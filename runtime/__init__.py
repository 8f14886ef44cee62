"""How a job runs: its errors, its progress, its files, and its parts on many processes."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
