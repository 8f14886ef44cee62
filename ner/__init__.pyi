from .evaluation import Evaluation, evaluate
from .job import train_ner
from .pos import train_pos
from .tagger import Entity, Tagger

__all__ = ["Entity", "Evaluation", "Tagger", "evaluate", "train_ner", "train_pos"]
