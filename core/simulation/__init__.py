"""Populations of known size, and studies of how well they are estimated."""

from .like_mine import LikeMine, simulate_like_mine
from .paper import PAPER_RECIPE, QUICK_SETTINGS, PaperStudy, paper_study

__all__ = [
    "PAPER_RECIPE",
    "QUICK_SETTINGS",
    "LikeMine",
    "PaperStudy",
    "paper_study",
    "simulate_like_mine",
]
