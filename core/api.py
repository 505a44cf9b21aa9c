"""The functions that scripts and notebooks call."""

import os
from collections.abc import Sequence
from typing import Any

import pandas as pd

from .errors import FileError, SettingsError
from .inference import Fit, Result, fit_dataset
from .mapping import Dataset, prepare
from .options import sort_options
from .parallel import Progress, no_progress
from .reading import ReadOptions, Table, read_table
from .settings import Settings

Source = pd.DataFrame | Table | str | os.PathLike[str]


def estimate(
    frame: Source,
    lists: Sequence[str] = (),
    always_observed: Sequence[str] | None = None,
    sometimes_missing: Sequence[str] | None = None,
    *,
    bins: dict[str, Sequence[float]] | None = None,
    categorical: Sequence[str] | None = None,
    count: str | None = None,
    learner: Any = "auto",
    folds: int = 5,
    repeats: int | None = None,
    seed: int = 0,
    **options: Any,
) -> Result:
    """Estimate how many people there are in all, from lists that each recorded some of them.

    Parameters
    ----------
    frame
        A table with a row a person, or with a ``count`` column; or the path of a file with one.
    lists
        The columns that say whether each person is on each list.
    always_observed, sometimes_missing
        The covariates V and X. Up to 2% of a V column may be blank, and is imputed.
    bins
        Lower edges of bands for numeric columns. Bands are closed on the left, the last is open.
    categorical
        Numeric columns whose numbers are codes. Text is always a category.
    learner
        ``auto``, ``logistic``, ``forest``, ``boosting``, ``ensemble`` or a scikit-learn classifier;
        or a dict of those for the models ``profile``, ``completeness`` and ``covariates``.
    folds, repeats, seed
        Cross-fitting: 2 to 20 folds, on 10 random splits by default (fewer on very large files).
    **options
        Any other field of `ReadOptions`, `Mapping` or `Settings`, or keyword of `fit`.

    Returns
    -------
    Result
        Check its ``verdict`` before using its numbers: an ``unreliable`` result still has them.

    Raises
    ------
    UncountedError
        For input that cannot be used. It names the cause and the remedy.
    """
    return fit(
        frame,
        lists,
        always_observed=always_observed,
        sometimes_missing=sometimes_missing,
        bins=bins,
        categorical=categorical,
        count=count,
        learner=learner,
        folds=folds,
        repeats=repeats,
        seed=seed,
        **options,
    ).result


def fit(
    frame: Source,
    lists: Sequence[str] = (),
    *,
    workers: int | None = None,
    cluster: str | None = None,
    progress: Progress = no_progress,
    **options: Any,
) -> Fit:
    """As `estimate`, but keep the fitted models too, for the functions of `core.explore`.

    ``workers`` is the number of processes, by default one a core where that pays. ``cluster`` is
    the address of a Dask scheduler, to which the mapped columns are then sent. Neither changes a
    number. ``progress`` is called with the fraction done and what is being done.
    """
    dataset, settings = load(frame, lists, **options)
    return fit_dataset(dataset, settings, workers=workers, cluster=cluster, progress=progress)


def load(frame: Source, lists: Sequence[str] = (), **options: Any) -> tuple[Dataset, Settings]:
    """Read and map a table as `estimate` would, without estimating."""
    reading, mapping, settings = sort_options({"lists": lists, **options})
    return prepare(as_table(frame, reading), mapping), settings


def as_table(source: Source, reading: ReadOptions) -> Table | pd.DataFrame:
    """Read ``source`` if it is a path."""
    if isinstance(source, str | os.PathLike):
        return read_table(os.fspath(source), options=reading)
    if not isinstance(source, Table | pd.DataFrame):
        raise FileError(
            f"An object of type {type(source).__name__} is not a table.",
            "Pass a pandas DataFrame, or the path of a file.",
            "not_a_table",
        )
    if reading != ReadOptions():
        raise SettingsError(
            "Options for reading a file, such as sheet, were given with a table already read.",
            "Pass the file's path instead, or leave those options out.",
            "already_read",
        )
    return source
