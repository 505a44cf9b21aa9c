"""From a dataset to a fit: check, estimate, judge, and divide into groups."""

from dataclasses import fields, replace

from ..computing.parallel import Progress, check_workers, no_progress, one_thread
from ..groups.levels import columns_of
from ..groups.totals import divide
from ..inference.estimator import estimate_totals
from ..inference.repeats import Machines
from ..language import msg
from ..mapping.dataset import Dataset
from ..nuisance.obstacle import Obstacle
from ..settings import Settings
from ..words.models import error_for
from .assembly import assemble_result
from .fit import Fit
from .refusals import check_estimable


def fit_dataset(
    dataset: Dataset,
    settings: Settings | None = None,
    *,
    workers: int | None = None,
    cluster: str | None = None,
    progress: Progress = no_progress,
    like: Fit | None = None,
) -> Fit:
    """Estimate the size of the population behind a dataset.

    Parameters
    ----------
    dataset, settings
        As `load` returns them. Without settings, the defaults apply.
    workers, cluster
        The number of processes, or the address of a Dask scheduler. Neither changes a number.
    progress
        Called with the fraction done and what is being done. It stops the work by raising.
    like
        An earlier fit. If it has the same data and `Settings.sizing`, the models need not be
        chosen again, which changes no number either.

    Returns
    -------
    Fit
        The result, with the models behind it.

    Raises
    ------
    NotEstimableError
        If the data cannot support an estimate. Its ``fixes`` say what would work.
    SettingsError
        For a learner, a route, or a name of a list or a group that cannot be used.

    Examples
    --------
    >>> import pandas as pd, core
    >>> counts = pd.DataFrame({"a": [1, 0, 1], "b": [0, 1, 1], "n": [300, 200, 100]})
    >>> round(fit_dataset(*core.load(counts, ["a", "b"], count="n")).result.headline.total)
    1200
    """
    given = settings or Settings()
    check_workers(workers)
    for name in given.by:
        columns_of(dataset, name)
    check_estimable(dataset, given)

    def on_split(done: float, most: int) -> None:
        if given.repeats:
            doing = msg("Fitting split {number} of {most}", number=int(done) + 1, most=most)
        else:
            doing = msg("Fitting split {number} of at most {most}", number=int(done) + 1, most=most)
        progress(0.1 + 0.85 * done / most, doing)

    with one_thread():
        progress(0.0, msg("Choosing the models"))
        dataset = dataset.assuming(given.assume_among).merged()
        sized = like if like and _sized_alike(like, dataset, given) else None
        try:
            found = estimate_totals(dataset, given, Machines(workers, cluster, on_split), sized)
            progress(0.95, msg("Checking the result"))
            result = assemble_result(found)
            divided = {name: divide(found, name) for name in given.by}
        except Obstacle as obstacle:
            raise error_for(obstacle) from obstacle
    progress(1.0, msg("Done"))
    result = replace(
        result,
        groups={name: each for name, (each, _) in divided.items()},
        joined_groups={name: joined for name, (_, joined) in divided.items()},
    )
    return Fit(**{each.name: getattr(found, each.name) for each in fields(found)}, result=result)


def _sized_alike(earlier: Fit, dataset: Dataset, settings: Settings) -> bool:
    same_settings = earlier.settings.sizing == settings.sizing
    return same_settings and earlier.dataset.fingerprint == dataset.fingerprint
