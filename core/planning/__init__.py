"""The precision that a study can expect, before its data exist."""

from .precision import FurtherList, Outlook, Precision
from .study import StudyPlan, plan

__all__ = ["FurtherList", "Outlook", "Precision", "StudyPlan", "plan"]
