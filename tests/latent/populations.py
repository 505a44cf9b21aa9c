"""Populations that follow the latent-class model, and a way to sample them briefly."""

import numpy as np
import pandas as pd

from core.latent import fitting, sampler
from core.mapping.dataset import Dataset

SPARSE_LISTS = ["a", "b", "c", "d", "e"]
SPARSE_CHANCES = (0.3, 0.25, 0.2, 0.03, 0.02)


def dataset_of(membership, counts):
    membership = np.array(membership, dtype=bool)
    names = tuple(f"list{number}" for number in range(1, membership.shape[1] + 1))
    return Dataset(names, names, membership, np.array(counts, dtype=np.int64)).merged()


def from_classes(size, shares, chances, seed):
    rng = np.random.default_rng(seed)
    own = np.array(chances)[rng.choice(len(shares), size, p=shares)]
    on = rng.random(own.shape) < own
    return dataset_of(on[on.any(axis=1)], np.ones(on.any(axis=1).sum()))


def many_sparse_lists(seed, size=9000):
    """Twenty lists and three classes, which leave 500 to 600 recorded profiles."""
    rng = np.random.default_rng([seed, 20])
    lists = np.geomspace(0.005, 0.07, 20)
    chances = lists * np.array([[0.5], [1.5], [4]]) * rng.lognormal(0, 0.4, (3, 20))
    return from_classes(size, (0.55, 0.35, 0.1), chances, seed), size


def sparse_file(size=1200):
    """A row a person, on five independent lists of which two are too small to fill the overlaps."""
    rng = np.random.default_rng(5)
    frame = pd.DataFrame((rng.random((size, 5)) < SPARSE_CHANCES) * 1, columns=SPARSE_LISTS)
    frame["region"] = rng.choice(["North", "South"], size)
    return frame[frame[SPARSE_LISTS].any(axis=1)].reset_index(drop=True)


def sample_briefly(monkeypatch, converges=True):
    """A fifth of a second a fit, in this process, for tests of all that surrounds the sampler."""
    for name, value in {"WARM_UP": 30, "FEWEST_KEPT": 20, "MOST_GRADIENTS": 0}.items():
        monkeypatch.setattr(sampler, name, value)
    monkeypatch.setattr(sampler, "_leapfrog_steps", lambda profiles: 6 if converges else 1)
    if converges:
        monkeypatch.setattr(sampler, "AMPLE", sampler.Standard(9, 0))
        monkeypatch.setattr(fitting, "CONVERGED", sampler.Standard(9, 0))
