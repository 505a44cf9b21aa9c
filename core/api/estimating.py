"""From a table and keywords to an estimate and its exports."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, cast

import pandas as pd

from ..computing.parallel import Progress, no_progress
from ..errors import NotEstimableError
from ..estimation import Fit, Result, fit_dataset
from ..estimation.paper_recipe import paper_recipe
from ..explore import Exploration
from ..groups.membership import find_covariate
from ..keywords.sorting import sort_options
from ..latent import LatentClasses, LatentSettings, fit_latent_classes
from ..loading.inputs import Source, inputs_of
from ..loading.tables import load_table, with_own_roles
from ..mapping import Dataset, Mapping, prepare
from ..reading import ReadOptions, Table
from ..report import (
    Outputs,
    Sharing,
    assemble,
    assemble_latent,
)
from ..report.outputs import FilePath
from ..settings import Settings
from .arguments import check_outputs, take_fields


def estimate(
    frame: Source,
    lists: Sequence[str] = (),
    always_observed: Sequence[str] | None = None,
    sometimes_missing: Sequence[str] | None = None,
    *,
    bins: dict[str, Sequence[float]] | None = None,
    categorical: Sequence[str] | None = None,
    count: str | None = None,
    learner: Any = None,
    folds: int | None = None,
    repeats: int | None = None,
    seed: int = 0,
    report: FilePath | None = None,
    workbook: FilePath | None = None,
    save: FilePath | None = None,
    **options: Any,
) -> Result:
    """Estimate how many people there are in all, from lists that each recorded some of them.

    Parameters
    ----------
    frame
        A table with a row a person, or with a ``count`` column; or the path of a file with one.
        For a table a list, a dictionary of the lists' names to paths or frames, or a list of
        paths. They are joined on ``id_column``, as are a workbook's ``sheets``.
    lists
        The columns that say whether each person is on each list. Joined tables need none.
    always_observed, sometimes_missing
        The covariates V and X. Up to 2% of a V column may be blank, and is kept as it is.
    bins
        Lower edges of bands for numeric columns. Bands are closed on the left, the last is open.
    categorical
        Numeric columns whose numbers are codes. Text is always a category.
    count
        The column that says how many people each row stands for.
    learner
        ``auto`` (the default), ``logistic``, ``forest``, ``boosting``, ``ensemble`` or a
        scikit-learn classifier; or a dict of those for the models ``profile``, ``completeness``
        and ``covariates``.
    folds, repeats, seed
        Cross-fitting: 2 to 20 folds (default 5), by default on as many random splits as it takes
        for the seed hardly to matter.
    report, workbook, save
        Paths for the report (.pdf, .docx or .html), the Excel workbook and the saved analysis.
        ``brief`` is a path for the report's first page, and ``language`` is en, es, fr or ar. They
        replace an existing file, but never the input. ``title``, ``author`` and ``notes`` go into
        them, and they hide counts up to ``threshold`` (4), though the result returned does not.
    **options
        Any other field of `ReadOptions`, `Mapping`, `Settings` or `Sharing`, or keyword of `fit`.
        For example, ``where={"district": ["North", "East"]}`` keeps only those rows.
        ``as_in_the_paper=True`` takes the paper's choice for each setting that is not given.

    Returns
    -------
    Result
        Check its ``verdict`` before using its numbers: an ``unreliable`` result still has them.

    Raises
    ------
    UncountedError
        For input that cannot be used. It names the cause and the remedy.

    Examples
    --------
    >>> import pandas as pd
    >>> frame = pd.DataFrame({"police": [1, 1, 0], "survey": [1, 0, 1], "n": [200, 300, 400]})
    >>> result = estimate(frame, ["police", "survey"], count="n", repeats=1)
    >>> result.observed, round(result.headline.total, -2)
    (900, 1500.0)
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
        report=report,
        workbook=workbook,
        save=save,
        **options,
    ).result


def fit(
    frame: Source,
    lists: Sequence[str] = (),
    *,
    workers: int | None = None,
    cluster: str | None = None,
    progress: Progress = no_progress,
    explore: Callable[[Fit], Exploration] | None = None,
    **options: Any,
) -> Fit:
    """As `estimate`, but keep the fitted models too, for the functions of `core.explore`.

    Parameters
    ----------
    frame, lists, **options
        As for `estimate`.
    workers
        The number of processes, by default one a core where that pays. It changes no number.
    cluster
        The address of a Dask scheduler, to which the mapped columns are then sent. It changes no
        number either.
    progress
        Called with the fraction done and what is being done.
    explore
        Called with the fit. What it returns goes into the report, workbook and saved analysis.

    Returns
    -------
    Fit
        The models, the ``dataset`` they were fitted to, and the ``result`` that `estimate` gives.

    Raises
    ------
    UncountedError
        For input that cannot be used. It names the cause and the remedy.

    Examples
    --------
    >>> import pandas as pd
    >>> frame = pd.DataFrame({"police": [1, 1, 0], "survey": [1, 0, 1], "n": [200, 300, 400]})
    >>> fit(frame, ["police", "survey"], count="n", repeats=1).result.observed
    900
    """
    outputs, sharing = (
        Outputs(**take_fields(options, Outputs)),
        Sharing(**take_fields(options, Sharing)),
    )
    check_outputs(outputs, frame)
    reading, mapping, settings = sort_options({"lists": lists, **options})
    data, reading, mapping, dataset = _prepared(frame, reading, mapping)
    settings = _with_possible_route(settings, dataset, options)
    for name in sharing.breakdown or ():
        find_covariate(dataset, name)
    fitted = fit_dataset(dataset, settings, workers=workers, cluster=cluster, progress=progress)
    if outputs.paths:
        found = explore(fitted) if explore else Exploration()
        outputs.write(assemble(data, reading, mapping, dataset, fitted, sharing, found))
    return fitted


def latent_classes(
    frame: Source,
    lists: Sequence[str] = (),
    *,
    by: str | Sequence[str] | None = None,
    effort: int | None = None,
    workers: int | None = None,
    cluster: str | None = None,
    progress: Progress = no_progress,
    **options: Any,
) -> LatentClasses:
    """Estimate with latent classes: another model, for which empty overlaps are no obstacle.

    Parameters
    ----------
    frame, lists, workers, cluster, progress
        As for `estimate` and `fit`.
    by
        One always-observed column. Each of its groups is fitted alone, and the draws are added.
    effort
        How many times as long as usual the chains may run, from 1 to 20.
    **options
        Keywords of `estimate`. Of its settings, ``seed`` and ``level`` apply here. The others are
        for the doubly robust estimate, which leads the exports wherever it exists.

    Returns
    -------
    LatentClasses
        Check ``converged`` before using its numbers: a run that has not converged still has them.

    Raises
    ------
    UncountedError
        For input that cannot be used, such as fewer than three lists.

    Examples
    --------
    >>> import pandas as pd
    >>> histories = ["100", "010", "001", "110", "101", "011", "111"]
    >>> frame = pd.DataFrame({"history": histories, "n": [20] * 7})
    >>> load(frame, history="history", count="n")[0].observed
    140

    The chains then take some seconds:

    >>> latent_classes(frame, history="history", count="n").observed  # doctest: +SKIP
    140
    """
    outputs, sharing = (
        Outputs(**take_fields(options, Outputs)),
        Sharing(**take_fields(options, Sharing)),
    )
    check_outputs(outputs, frame)
    reading, mapping, settings = sort_options({"lists": lists, **options})
    own = LatentSettings(
        cast(str, by), 1 if effort is None else effort, settings.seed, settings.level
    )
    if own.by is not None and own.by not in mapping.covariates:
        mapping = replace(mapping, always_observed=(*mapping.always_observed, own.by))
    *_, dataset = prepared = _prepared(frame, reading, mapping)
    for name in sharing.breakdown or ():
        find_covariate(dataset, name)
    running: dict[str, Any] = {"workers": workers, "cluster": cluster, "progress": progress}
    result = fit_latent_classes(dataset, own, **running)
    if outputs.paths:
        try:
            main = fit_dataset(dataset, _with_possible_route(settings, dataset, options), **running)
        except NotEstimableError:
            outputs.write(assemble_latent(*prepared, result, sharing))
        else:
            outputs.write(assemble(*prepared, main, sharing, Exploration(latent_classes=result)))
    return result


def load(frame: Source, lists: Sequence[str] = (), **options: Any) -> tuple[Dataset, Settings]:
    """Read and map a table as `estimate` would, without estimating.

    Parameters
    ----------
    frame, lists, **options
        As for `estimate`, without the keywords for exports and for running.

    Returns
    -------
    Dataset
        The records as the estimator sees them, with the steps that led to them.
    Settings
        How `estimate` would go on.

    Raises
    ------
    UncountedError
        For input that cannot be used. It names the cause and the remedy.

    Examples
    --------
    >>> import pandas as pd
    >>> frame = pd.DataFrame({"police": [1, 1, 0], "survey": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = load(frame, ["police", "survey"], count="n", folds=2)
    >>> dataset.observed, settings.folds
    (900, 2)
    """
    reading, mapping, settings = sort_options({"lists": lists, **options})
    dataset = _prepared(frame, reading, mapping)[-1]
    return dataset, _with_possible_route(settings, dataset, options)


def _prepared(
    frame: Source, reading: ReadOptions, mapping: Mapping
) -> tuple[Table | pd.DataFrame, ReadOptions, Mapping, Dataset]:
    """The table, the options and the roles as they were applied, and the dataset."""
    inputs = inputs_of(frame)
    data = load_table(inputs, reading, mapping)
    mapping = with_own_roles(mapping, data)
    if isinstance(first := inputs[0].content, Table) and len(inputs) == 1:
        reading = replace(first.options, where=reading.where)
    return data, reading, mapping, prepare(data, mapping)


def _with_possible_route(settings: Settings, dataset: Dataset, options: dict[str, Any]) -> Settings:
    """Only a route that was asked for by name may end in a refusal."""
    if not options.get("as_in_the_paper") or options.get("route"):
        return settings
    return replace(settings, route=paper_recipe(dataset, settings)["route"])
