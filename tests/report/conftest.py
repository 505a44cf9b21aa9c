import pytest

from core.explore import (
    Exploration,
    Reference,
    classical_estimates,
    compare_missing_data,
    tilt_curve,
)
from tests.exports import saved_analysis, sensitive_file


@pytest.fixture(scope="session")
def data_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("data") / "records.csv"
    sensitive_file().to_csv(path, index=False)
    return path


@pytest.fixture(scope="session")
def analysis(data_file):
    """A reliable analysis of the sensitive file, saved beside it as analysis.json."""

    def explore(fit):
        other_ways = compare_missing_data(fit.dataset, fit.settings, workers=1)
        return Exploration(
            runs=other_ways.runs,
            references=(Reference("Official count", 9000),),
            missing_data=other_ways,
            tilts=(tilt_curve(fit, "age", "0–14"),),
            classical=classical_estimates(fit.dataset, fit.result),
        )

    found = saved_analysis(data_file, data_file.parent, explore=explore, title="Our estimate")
    assert found.result.verdict != "unreliable"
    return found
