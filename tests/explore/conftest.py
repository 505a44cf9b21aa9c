import pandas as pd
import pytest

from core.estimation import fit_dataset
from core.mapping import Mapping, prepare
from core.settings import Settings
from tests.explore import expected_counts
from tests.explore.known_truth import draw, two_list_kinds
from tests.shared_data import GAZA_MAPPING, shared_file


@pytest.fixture(scope="session")
def quick():
    return Settings("logistic", folds=2, repeats=2)


@pytest.fixture(scope="session")
def two_lists():
    return draw(two_list_kinds(), seed=0)[0]


@pytest.fixture(scope="session")
def two_list_fit(two_lists, quick):
    return fit_dataset(two_lists, quick, workers=1)


@pytest.fixture(scope="session")
def expected_fit():
    return expected_counts.fitted(expected_counts.recorded(expected_counts.people()))


@pytest.fixture(scope="session")
def gaza():
    frame = pd.read_excel(shared_file("gaza.xlsx"), engine="calamine")
    return prepare(frame, Mapping(**GAZA_MAPPING))


@pytest.fixture(scope="session")
def gaza_fit(gaza, quick):
    return fit_dataset(gaza, quick, workers=1)


@pytest.fixture(scope="session")
def count_table():
    def read(name):
        frame = pd.read_csv(shared_file(f"{name}_counts.csv"))
        return prepare(frame, Mapping(list(frame.columns[:-1]), count=frame.columns[-1]))

    return read
