import pytest

from tests.exports import saved_analysis, sensitive_file
from tests.report.samples import explore_everything


@pytest.fixture(scope="session")
def data_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("data") / "records.csv"
    sensitive_file().to_csv(path, index=False)
    return path


@pytest.fixture(scope="session")
def analysis(data_file):
    """A reliable analysis of the sensitive file, saved beside it as analysis.json."""
    found = saved_analysis(
        data_file, data_file.parent, explore=explore_everything, title="Our estimate"
    )
    assert found.result.verdict != "unreliable"
    return found
