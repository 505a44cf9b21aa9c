"""What ``auto`` chooses."""

from itertools import product

import numpy as np
import pandas as pd

import core
from core.simulation.populations import PaperPopulation


def test_auto_keeps_logistic_where_it_is_right_and_reports_its_rivals():
    population = PaperPopulation(0.25)
    result = core.estimate(population.sample(0), **vars(population.mapping), repeats=1)
    choice = result.choice
    assert [(one.label, one.chosen) for one in choice.candidates] == [
        ("logistic, direct route", True),
        ("forest, direct route", False),
    ]
    assert result.diagnostics.held_out_loss < result.diagnostics.baseline_loss


def test_auto_turns_to_the_forest_for_a_pattern_that_logistic_cannot_express():
    """Capture depends on four covariates only through their parity."""
    rng, rows = np.random.default_rng(0), []
    for u, v, w, x in product((0, 1), repeat=4):
        reach = 0.6 if (u + v + w + x) % 2 else 0.2
        chances = np.outer([1 - reach, reach], [1 - reach, reach]).ravel()
        for (a, b), n in zip(
            product((0, 1), repeat=2), rng.multinomial(1000, chances), strict=True
        ):
            rows.append({"a": a, "b": b, "u": u, "v": v, "w": w, "x": x, "n": n})
    result = core.estimate(
        pd.DataFrame(rows), ["a", "b"], ["u", "v", "w"], ["x"], count="n", repeats=1
    )
    assert result.choice.learners["covariates"] == "forest"
    assert result.headline.lower < 16_000 < result.headline.upper
