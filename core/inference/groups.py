"""Totals for the groups that a covariate defines."""

from dataclasses import dataclass

from .intervals import Estimate


@dataclass(frozen=True)
class Group(Estimate):
    """One group's one-step total."""
