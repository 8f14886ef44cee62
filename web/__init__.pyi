from .highlight import html_document
from .report import write_report
from .server import serving_review
from .service.server import serving

__all__ = ["html_document", "serving", "serving_review", "write_report"]
