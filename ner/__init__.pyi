from .evaluation import Evaluation, evaluate
from .job import train_ner
from .pos import train_pos
from .recipe import Recipe
from .tagger import Entity, Tagger

__all__ = ["Entity", "Evaluation", "Recipe", "Tagger", "evaluate", "train_ner", "train_pos"]
