"""From held-out probabilities to totals, intervals and a verdict."""
