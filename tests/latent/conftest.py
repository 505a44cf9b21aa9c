import pytest

from pages.visitor import jobs
from tests.latent.populations import sample_briefly, sparse_file


@pytest.fixture
def briefly(monkeypatch):
    """Short runs, which stay in this process even where a page would use every core."""
    sample_briefly(monkeypatch)
    start = jobs.Job.__init__
    monkeypatch.setattr(jobs.Job, "__init__", lambda job, key, work, _: start(job, key, work))


@pytest.fixture
def sparse_path(tmp_path):
    sparse_file().to_csv(tmp_path / "sparse.csv", index=False)
    return tmp_path / "sparse.csv"
