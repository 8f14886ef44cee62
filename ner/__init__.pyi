from .active.curve import learning_curve
from .active.pool import suggest
from .evaluation import Evaluation, evaluate
from .job import train_ner
from .pos import train_pos
from .recipe import Recipe
from .tagger import Entity, Tagger

__all__ = [
    "Entity",
    "Evaluation",
    "Recipe",
    "Tagger",
    "evaluate",
    "learning_curve",
    "suggest",
    "train_ner",
    "train_pos",
]
