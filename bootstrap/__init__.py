"""Text and seeds in; the Pattern Table, new names, trigger words, clusters and a lexicon out."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
