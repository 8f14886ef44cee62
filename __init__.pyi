from .db import Store
from .ner import Tagger
from .pipeline import build

__version__: str

__all__ = ["Store", "Tagger", "__version__", "build"]
