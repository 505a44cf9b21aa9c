"""Estimates under other settings: planning them, running them, and remembering every one."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

from ..computing.parallel import run_each
from ..errors import UncountedError
from ..estimation import Fit, fit_dataset
from ..estimation.result import Result
from ..inference.intervals import Estimate, Headline
from ..inference.verdict import Verdict
from ..language import joined, msg
from ..mapping.dataset import Dataset
from ..nuisance.imputation import complete_cases, impute_first
from ..settings import Settings
from .runs_words import ABOUT_VALUES, failure_of, options_in_words

Handling = Literal["missing at random", "complete cases only", "imputation first"]


@dataclass(frozen=True)
class Run:
    """One estimate that was tried, or the reason why it failed.

    Attributes
    ----------
    key, data, peers
        Digests of the data and settings together, of the mapped file alone, and of everything but
        the learner.
    options
        Each setting, worded for the reader.
    observed
        The number recorded.
    plug_in, one_step, adjusted, headline
        The estimates, or None if the run failed. A run saved in format 1 has no ``adjusted`` or
        ``headline``: it quoted its one-step.
    verdict, warnings
        The verdict, and the notices that led to it.
    fit_gain
        How much lower the held-out log-loss is than without covariates, as a share.
    failure
        An error's text, which may quote the file.

    Examples
    --------
    >>> import core, pandas as pd
    >>> table = pd.DataFrame({"a": [1, 1, 0], "b": [1, 0, 1], "n": [200, 300, 400]})
    >>> dataset, settings = core.load(table, ["a", "b"], count="n")
    >>> (run,) = core.explore.run_grid(dataset, settings, workers=1)
    >>> run.options["lists"], round(run.one_step.total)
    ('all 2 lists', 1500)
    """

    key: str
    data: str
    peers: str
    options: dict[str, str]
    observed: int
    plug_in: Estimate | None = None
    one_step: Estimate | None = None
    verdict: Verdict | None = None
    warnings: tuple[str, ...] = ()
    fit_gain: float | None = None
    failure: str | None = None
    adjusted: Estimate | None = None
    headline: Headline | None = None

    @property
    def quotable(self) -> Estimate | None:
        """The headline, unless it is unreliable."""
        return None if self.verdict == "unreliable" else self.headline or self.one_step

    @property
    def estimator(self) -> str:
        """The name of the estimate that a finished run quotes."""
        return self.headline.estimator if self.headline else "one_step"

    @property
    def standing(self) -> str:
        """The verdict, except that a shortcut is never called stable: it is known to be biased."""
        if self.quotable and self.options["missing data"] != "missing at random":
            return "comparison only"
        return self.verdict or "failed"


@dataclass(frozen=True, eq=False)
class Plan:
    """A run to make. ``covariates`` names those of the dataset to keep, None meaning all."""

    dataset: Dataset
    settings: Settings
    covariates: tuple[str, ...] | None = None
    handling: Handling = "missing at random"

    @property
    def among(self) -> dict[str, str]:
        """The labels of the lists that the assumption is made among, by their names."""
        lists = dict(zip(self.dataset.lists, self.dataset.list_labels, strict=True))
        return {
            name: lists[name] for name in lists if name in (self.settings.assume_among or lists)
        }

    def pending(self) -> Run:
        """The run before it has an outcome."""
        data, settings = self.dataset.fingerprint, self.settings
        names = [column.name for column in self.dataset.covariates]
        kept = [name for name in names if self.covariates is None or name in self.covariates]
        among, labels = list(self.among), list(self.among.values())
        shared: list[Any] = [data, kept, among, settings.dependence, settings.level, self.handling]
        shared.append(settings.headline)
        if kept:
            ignored = ("learner", "assume_among", "by")
            shared += [getattr(settings, f.name) for f in fields(settings) if f.name not in ignored]
        options = options_in_words(settings, kept, labels, len(self.dataset.lists), self.handling)
        key = _digest([shared, _learner_identity(settings.learner) if kept else None])
        return Run(key, data, _digest(shared), options, self.dataset.observed)

    def finished(self, result: Result) -> Run:
        seen = result.diagnostics
        return replace(
            self.pending(),
            observed=result.observed,
            plug_in=result.plug_in,
            one_step=result.one_step,
            adjusted=result.adjusted,
            headline=result.headline,
            verdict=result.verdict,
            warnings=_warnings(result),
            fit_gain=1 - seen.held_out_loss / seen.baseline_loss if seen else None,
        )


def _warnings(result: Result) -> tuple[str, ...]:
    """The log is exported as it is, so it keeps no step that counts, and may quote, a value."""
    messages = (
        ABOUT_VALUES if notice in result.steps and notice.count else notice.message
        for notice in result.notices
        if notice.severity == result.verdict
    )
    return tuple(dict.fromkeys(messages))


def run_plans(
    plans: Iterable[Plan],
    finished: Iterable[Run] = (),
    *,
    workers: int | None = None,
    cluster: str | None = None,
) -> Iterator[Run]:
    """Yield each distinct plan's run: at once if it is among ``finished``, else as it comes in.

    A run that fails is yielded with its reason. Leaving the loop cancels the rest.
    """
    known = {run.key: run for run in finished if run.failure is None}
    distinct = {plan.pending().key: plan for plan in plans}
    yield from (known[key] for key in distinct if key in known)
    waiting = [plan for key, plan in distinct.items() if key not in known]
    if not any(plan.dataset.covariates for plan in waiting):
        # Closed forms take less time than starting a process.
        workers, cluster = 1, None
    # Plans that differ in the folds alone run together, and choose their models once.
    batches: dict[str, list[Plan]] = {}
    for plan in waiting:
        batches.setdefault(replace(plan, settings=plan.settings.sizing).pending().key, []).append(
            plan
        )
    # The ensemble takes as long as the other learners together, so it must not start last.
    ordered = sorted(batches.values(), key=lambda batch: batch[0].settings.learner != "ensemble")
    with closing(run_each(_attempt, ordered, workers, cluster)) as done:
        for runs in done:
            yield from runs


def run_labels(runs: Sequence[Run]) -> list[str]:
    """Name each run by its learner and by the options in which it departs from most others."""
    usual = {}
    for option in {option for run in runs for option in run.options}:
        values = [run.options.get(option, "") for run in runs]
        usual[option] = max(values, key=values.count)
    set_ups = list(dict.fromkeys(run.data for run in runs))
    labels: list[str] = []
    for run in runs:
        parts = [
            value
            for option, value in run.options.items()
            if option in ("learner", "folds") or value != usual[option]
        ]
        if len(set_ups) > 1:
            parts.append(msg("column set-up {number}", number=set_ups.index(run.data) + 1))
        labels.append(joined(parts, ", ") or run.options["lists"])
    return labels


def _attempt(plans: Sequence[Plan]) -> list[Run]:
    runs = []
    fit: Fit | None = None
    for plan in plans:
        try:
            fit = fit_dataset(
                _dataset_for(plan), replace(plan.settings, by=()), workers=1, like=fit
            )
            runs.append(plan.finished(fit.result))
        except UncountedError as error:
            runs.append(replace(plan.pending(), failure=error.message))
        except Exception as error:  # a user's own classifier may raise anything
            runs.append(replace(plan.pending(), failure=failure_of(error)))
    return runs


def _dataset_for(plan: Plan) -> Dataset:
    dataset, kept = plan.dataset, plan.covariates
    if kept is not None:
        dataset = replace(
            dataset,
            always_observed=tuple(c for c in dataset.always_observed if c.name in kept),
            sometimes_missing=tuple(c for c in dataset.sometimes_missing if c.name in kept),
        ).merged()
    if plan.handling == "complete cases only":
        return complete_cases(dataset)
    if plan.handling == "imputation first":
        return impute_first(dataset, plan.settings.seed)
    return dataset


def _learner_identity(learner: Any) -> str | None:
    from joblib import hash as hash_object

    # A classifier's printed form is cut short, so two of them can share a name.
    return learner if isinstance(learner, str) else hash_object(learner)


def _digest(parts: list[Any]) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]
