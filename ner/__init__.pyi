from .active.curve import learning_curve
from .active.pool import suggest
from .encoder.frozen import Encoder
from .evaluation import Evaluation, evaluate
from .job import train_ner
from .model.card import ModelCard
from .pos import train_pos
from .recipe import Recipe
from .tagger import Entity, Tagger
from .teaching.teacher_names import import_teacher_names
from .training.dataset_export import export_dataset

__all__ = [
    "Encoder",
    "Entity",
    "Evaluation",
    "ModelCard",
    "Recipe",
    "Tagger",
    "evaluate",
    "export_dataset",
    "import_teacher_names",
    "learning_curve",
    "suggest",
    "train_ner",
    "train_pos",
]
