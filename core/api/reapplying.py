"""Repeating a saved analysis, on its own file or on a newer one."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import pandas as pd

from ..errors import MappingError, NotEstimableError, SettingsError
from ..explore import Exploration
from ..language import msg
from ..latent import fit_latent_classes
from ..loading.inputs import Source, as_saved, digest_of, inputs_of
from ..mapping import Mapping
from ..reading import ReadOptions, Table
from ..report import (
    Agreement,
    AnyAnalysis,
    LatentAnalysis,
    Outputs,
    compare,
    open_analysis,
)
from ..report.assembly import restored_runs
from ..report.outputs import FilePath
from .arguments import check_outputs, take_fields
from .estimating import fit, latent_classes, load


def reapply(saved: AnyAnalysis | FilePath, frame: Source, **options: Any) -> Agreement:
    """Estimate from ``frame`` with a saved analysis's settings, and set the two side by side.

    Parameters
    ----------
    saved
        The path of a saved analysis, or what `open_analysis` returned.
    frame
        The file that was analysed, to check it, or a newer one. After a join, one for each list.
    **options
        Keywords of `estimate`, which replace the saved ones or ask for exports.

    Returns
    -------
    Agreement
        The new ``result``, whether it is the ``same_file``, and whether the ``numbers_agree``.

    Raises
    ------
    UncountedError
        For a saved analysis that is damaged, or a table that its settings do not fit.

    Examples
    --------
    >>> import pandas as pd
    >>> from core import estimate
    >>> frame = pd.DataFrame({"police": [1, 1, 0], "survey": [1, 0, 1], "n": [200, 300, 400]})
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = f"{folder}/analysis.json"
    ...     _ = estimate(frame, ["police", "survey"], count="n", repeats=1, save=path)
    ...     agreement = reapply(path, frame)
    >>> agreement.same_file, agreement.numbers_agree
    (True, True)
    """
    outputs = Outputs(**take_fields(dict(options), Outputs))
    check_outputs(outputs, frame)
    if not isinstance(saved, AnyAnalysis):
        outputs.check([saved])
        saved = open_analysis(saved)
    if saved.has_own_classifier and "learner" not in options:
        raise SettingsError(
            msg(
                "This analysis used a classifier given in Python, and only its description is "
                "saved."
            ),
            msg("In Python, pass the same classifier to reapply() as learner."),
            "own_classifier",
        )
    inputs = as_saved(inputs_of(frame), saved.origin.parts)
    digest = digest_of(inputs)
    repeated = saved.options_for(digest)
    if isinstance(frame, Table | pd.DataFrame):
        reading = take_fields(repeated, ReadOptions)  # The table is read already.
        repeated["totals"] = None if isinstance(frame, Table) else reading.get("totals")
        repeated["where"] = reading.get("where")
    # What was tried on a file stays on its record, but says nothing about another file.
    runs = saved.exploration.runs if digest == saved.origin.digest else ()
    if take_fields(dict(options), Mapping) or take_fields(dict(options), ReadOptions):
        runs = restored_runs(runs, "the saved columns")
    carried = Exploration(runs, saved.exploration.references)
    repeated |= vars(saved.sharing)
    while True:
        try:
            return _rerun(saved, inputs, digest, carried, repeated | options)
        except MappingError as error:
            if error.code != "unknown_level" or "level_order" in options:
                raise
            # A saved order of display must not bar a newer file.
            repeated |= error.fixes[0].changes


def _rerun(
    saved: AnyAnalysis, inputs: Source, digest: str, carried: Exploration, options: dict[str, Any]
) -> Agreement:
    if isinstance(saved, LatentAnalysis):
        return compare(saved, latent_classes(inputs, **options), digest)
    latent = None
    if before := saved.exploration.latent_classes:
        given = take_fields(dict(options), ReadOptions) | take_fields(dict(options), Mapping)
        running = {name: options[name] for name in {"workers", "cluster", "progress"} & {*options}}
        # The other model must not bar the main estimate on a newer file.
        with suppress(NotEstimableError):
            latent = fit_latent_classes(load(inputs, **given)[0], before.settings, **running)
    explored: dict[str, Any] = {"explore": lambda _: replace(carried, latent_classes=latent)}
    return compare(saved, fit(inputs, **explored | options).result, digest, latent)
