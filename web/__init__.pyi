from .highlight import html_document
from .report import write_report
from .server import serving_review

__all__ = ["html_document", "serving_review", "write_report"]
