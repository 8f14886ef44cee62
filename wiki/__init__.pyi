from .articles.extraction import extract
from .articles.reading import read_articles
from .dumps.dump import is_dump
from .gazetteer.job import GazetteerSummary, build_gazetteer
from .network.api import Api
from .network.downloads import download

__all__ = ["Api", "GazetteerSummary", "build_gazetteer", "download", "extract", "is_dump", "read_articles"]
