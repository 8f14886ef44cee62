from .articles.reading import read_articles
from .dumps import is_dump
from .gazetteer.job import GazetteerSummary, build_gazetteer

__all__ = ["GazetteerSummary", "build_gazetteer", "is_dump", "read_articles"]
