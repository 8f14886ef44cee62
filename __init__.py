"""Gazetteers, context patterns and named-entity taggers from a Wikipedia dump and raw text."""

import lazy_loader

__version__ = "0.3.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
__all__ += ["__version__"]
