"""From a dataset to a latent-class result: divide, sample, add up, and judge."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ..computing.arrays import Floats
from ..computing.parallel import Progress, check_workers, no_progress, one_thread, run_each
from ..estimation.ways_forward import LATENT_FEWEST_LISTS as FEWEST_LISTS
from ..estimation.ways_forward import LATENT_FEWEST_OVERLAPPING as FEWEST_OVERLAPPING
from ..groups.membership import find_covariate
from ..language import msg
from ..language.notices import Notice
from ..mapping.dataset import Dataset
from . import notices
from .convergence import effective_draws, quantile_error, rhat
from .record import LatentSettings, Posterior, Stratum
from .result import LatentClasses
from .sampler import CHAINS, CONVERGED, draw_unrecorded
from .strata import Part, stratify, whole

MOST_PROFILES = 20_000
# Each class pays the prior for a chance on every list: see docs/latent-classes.md.
MANY_LISTS = 10
# As for the doubly robust estimate's rarest overlap.
COMFORTABLE_OVERLAP = 20
# The upper limit of the number unrecorded over the lower, from which the data say little.
WIDE = 10


def fit_latent_classes(
    dataset: Dataset,
    settings: LatentSettings | None = None,
    *,
    workers: int | None = None,
    cluster: str | None = None,
    progress: Progress = no_progress,
) -> LatentClasses:
    """Estimate a dataset's population size with latent classes. A fit takes some seconds.

    Parameters
    ----------
    dataset
        People on three or more lists.
    settings
        By default, ``LatentSettings()``.
    workers, cluster
        The number of processes, or the address of a cluster. They never change a number.
    progress
        Called with the fraction done and what is being done. It stops the work by raising.

    Returns
    -------
    LatentClasses
        The posterior of the total, with its notices and its verdict.

    Raises
    ------
    NotEstimableError
        For fewer than three lists, almost no overlap, or too many combinations of lists.
    SettingsError
        If ``settings.by`` is not an always-observed covariate.

    Examples
    --------
    >>> import pandas as pd
    >>> from core.mapping import Mapping, prepare
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [30, 60, 40]})
    >>> dataset = prepare(table, Mapping(lists=("a", "b"), count="n"))
    >>> fit_latent_classes(dataset)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    core.errors.NotEstimableError: Latent classes need at least three lists. ...
    """
    settings = settings or LatentSettings()
    check_workers(workers)
    parts = [whole(dataset)]
    _check(parts[0])
    if settings.by is not None:
        column = find_covariate(dataset, settings.by)
        if column in dataset.sometimes_missing:
            raise notices.not_always_known(column.name)
        parts = stratify(dataset, column, np.random.default_rng(settings.seed))
        if blanks := int(dataset.counts[column.blank].sum()):
            dataset = replace(dataset, steps=(*dataset.steps, notices.dealt(column.name, blanks)))
    draws = _draw_each(parts, settings, workers, cluster, progress)
    each = [
        _summarise(unrecorded, int(part.profiles.observed), settings.level)
        for part, unrecorded in zip(parts, draws, strict=True)
    ]
    overall = _summarise(_added(draws), dataset.observed, settings.level)
    overall = replace(
        overall,
        ess=min(one.ess for one in (overall, *each)),
        rhat=max(one.rhat for one in (overall, *each)),
        converged=all(one.converged for one in (overall, *each)),
    )
    strata = (
        Stratum(**vars(one), groups=part.groups, lists=part.lists)
        for part, one in zip(parts, each, strict=True)
    )
    from_file = [step for step in dataset.steps if step.severity != "routine"]
    progress(1.0, msg("Done"))
    return LatentClasses(
        **vars(overall),
        lists=dataset.lists,
        list_labels=dataset.list_labels,
        unit=dataset.unit,
        settings=settings,
        chains=CHAINS,
        notices=(*_notices(overall, parts, dataset), *from_file),
        steps=dataset.steps,
        strata=tuple(strata) if settings.by is not None else (),
    )


def _check(everyone: Part) -> None:
    if everyone.lists < FEWEST_LISTS:
        raise notices.too_few_lists()
    if everyone.overlapping < FEWEST_OVERLAPPING:
        raise notices.too_little_overlap(FEWEST_OVERLAPPING)
    if len(everyone.profiles.counts) > MOST_PROFILES:
        raise notices.too_many_profiles(len(everyone.profiles.counts), MOST_PROFILES)


def _draw_each(
    parts: Sequence[Part],
    settings: LatentSettings,
    workers: int | None,
    cluster: str | None,
    progress: Progress,
) -> list[Floats]:
    draws: list[Floats] = []

    def report(fraction: float) -> None:
        progress((len(draws) + fraction) / len(parts), notices.doing(len(draws), len(parts)))

    seeds = np.random.SeedSequence(settings.seed).spawn(len(parts))
    tasks = list(zip(parts, seeds, strict=True))
    report(0.0)
    if cluster is None and (workers == 1 or len(parts) == 1):
        with one_thread():
            for part, seed in tasks:
                draws.append(draw_unrecorded(part.profiles, seed, settings.effort, report))
    else:
        for drawn in run_each(partial(_draw, settings.effort), tasks, workers, cluster):
            report(1.0)
            draws.append(drawn)
    return draws


def _draw(effort: int, task: tuple[Part, np.random.SeedSequence]) -> Floats:
    part, seed = task
    return draw_unrecorded(part.profiles, seed, effort)


def _added(draws: Sequence[Floats]) -> Floats:
    """The strata are independent, so any pairing of draws will do. Longer runs are thinned."""
    length = min(each.shape[1] for each in draws)
    thinned = [each[:, np.arange(length) * each.shape[1] // length] for each in draws]
    return np.asarray(np.sum(thinned, axis=0))


def _summarise(unrecorded: Floats, observed: int, level: float) -> Posterior:
    points = (0.5, (1 - level) / 2, (1 + level) / 2)
    median, lower, upper = (observed + np.quantile(unrecorded, points)).tolist()
    errors = [quantile_error(unrecorded, point) for point in points]
    agreement, size = rhat(unrecorded), effective_draws(unrecorded)
    return Posterior(
        total=median,
        se=float(np.ptp(np.quantile(unrecorded, (0.16, 0.84)))) / 2,
        lower=lower,
        upper=upper,
        observed=observed,
        ess=size,
        rhat=agreement,
        converged=CONVERGED.met_by(agreement, size),
        monte_carlo_errors=(errors[0], errors[1], errors[2]),
        draws=unrecorded.size,
    )


def _notices(overall: Posterior, parts: Sequence[Part], dataset: Dataset) -> list[Notice]:
    found = []
    lower, upper = (limit - overall.observed for limit in (overall.lower, overall.upper))
    if not overall.converged:
        found.append(notices.not_converged(overall.rhat, overall.ess, CONVERGED))
    elif upper > WIDE * max(lower, 0.01 * overall.observed):
        found.append(notices.WIDE_INTERVAL)
    if min(part.lists for part in parts) <= FEWEST_LISTS:
        is_everywhere = all(part.lists == FEWEST_LISTS for part in parts)
        found.append(notices.THREE_LISTS if is_everywhere else notices.FEW_LISTS_IN_A_STRATUM)
    if max(part.lists for part in parts) >= MANY_LISTS:
        found.append(notices.MANY_LISTS)
    if min(part.overlapping for part in parts) < COMFORTABLE_OVERLAP:
        found.append(notices.thin_overlap(COMFORTABLE_OVERLAP, in_a_stratum=len(parts) > 1))
    if any(len(part.groups) > 1 for part in parts):
        found.append(notices.strata_joined(FEWEST_OVERLAPPING))
    if len(parts) > 1 and min(part.lists for part in parts) < len(dataset.lists):
        found.append(notices.LIST_ABSENT)
    return found
