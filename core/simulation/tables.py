"""A scenario's results as tables."""

import pandas as pd

from ..language import figure, table_of
from .performance import MEASURES, Measured, Scenario
from .replicates import ESTIMATORS


def performance_table(scenario: Scenario) -> pd.DataFrame:
    """A row an estimator, in numbers. Each measure is followed by its Monte Carlo error."""
    rows = []
    for name, performance in scenario.performance.items():
        row: dict[str, object] = {"estimator": name, "replicates": performance.replicates}
        for measure in MEASURES:
            measured = getattr(performance, measure)
            row |= {measure: measured.value, f"{measure}_mc_error": measured.error}
        rows.append({**row, "spread": performance.spread, "median_se": performance.median_se})
    return pd.DataFrame(rows)


def readable_table(scenario: Scenario, headline: str = "adjusted") -> pd.DataFrame:
    """A row an estimator, the ``headline`` first, as text: ``figure ± Monte Carlo error``."""
    ordered = sorted(scenario.performance.items(), key=lambda item: item[0] != headline)
    rows = [
        [_written(getattr(performance, measure), measure == "coverage") for measure in MEASURES]
        for _, performance in ordered
    ]
    return table_of(rows, list(MEASURES.values()), [ESTIMATORS[name] for name, _ in ordered])


def _written(measured: Measured, is_share: bool) -> str:
    if is_share:
        return figure(f"{measured.value:.0%} ± {measured.error * 100:.0f}", "")
    return figure(f"{round(measured.value):,} ± {measured.error:,.0f}", "")
