from .job import train_ner
from .tagger import Entity, Tagger

__all__ = ["Entity", "Tagger", "train_ner"]
