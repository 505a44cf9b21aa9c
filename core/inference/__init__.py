"""From held-out probabilities to totals, intervals and signs of strain: numbers and codes only.

Start at `estimator.estimate_totals`.
"""

from .intervals import Estimate, Headline, Ratio

__all__ = ["Estimate", "Headline", "Ratio"]
