"""What leaves the analyst's hands: the reports, the workbook and the saved analysis.

All are made from one `Analysis`, and `assemble` hides small counts before it returns one.
"""

from .agreement import Agreement, compare
from .analysis import Analysis, AnyAnalysis, LatentAnalysis, Sharing
from .assembly import assemble
from .html import to_html
from .latent_assembly import assemble_latent
from .outputs import Outputs
from .pdf import to_pdf
from .saved import from_json, open_analysis, to_json
from .word import to_word
from .words import methods, quote
from .workbook import to_workbook

__all__ = [
    "Agreement",
    "Analysis",
    "AnyAnalysis",
    "LatentAnalysis",
    "Outputs",
    "Sharing",
    "assemble",
    "assemble_latent",
    "compare",
    "from_json",
    "methods",
    "open_analysis",
    "quote",
    "to_html",
    "to_json",
    "to_pdf",
    "to_word",
    "to_workbook",
]
