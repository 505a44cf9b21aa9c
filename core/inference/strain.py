"""The measurements that the verdict is made from. docs/method.md lists them under "The verdict"."""

from dataclasses import dataclass, field

import numpy as np

from ..nuisance.crossfit import Split, cross_fit
from ..nuisance.folds import Stream, derive_seed
from ..nuisance.learners import Logistic
from ..nuisance.models import Models
from ..settings import Settings
from .adjustment import hidden_by_smoothing
from .diagnostics import Diagnostics
from .estimator import Estimation
from .measures import Measures, better_fit, combine, measure
from .misfit import missed_bias
from .repeats import seed_noise
from .thin_groups import THIN_OVERLAP, least_complete, most_isolated, thinnest

# Signs that need each record's errors are averaged over this many splits, at most.
SPLITS_INSPECTED = 3


@dataclass(frozen=True)
class Strain:
    """Each sign's value by its code, and for some the column at fault."""

    values: dict[str, float]
    columns: dict[str, str] = field(default_factory=dict)


def read_strain(found: Estimation, diagnostics: Diagnostics | None) -> Strain:
    """Without covariates there are no ``diagnostics``, and only the counts can show strain."""
    dataset, settings, models, design = found.dataset, found.settings, found.models, found.design
    splits, measures, smoothing = found.fitted, found.measures, found.smoothing
    totals = combine(measures, smoothing)
    unseen, se = totals[settings.estimator]
    values = {"thin_profile": float(design.by_profile(design.counts)[0].min())}
    if unseen > 0:
        values["imprecise"] = se / unseen
    if diagnostics is None:
        return Strain(values)

    used, columns = dataset.take(design.rows), {}
    unseen_of_kind = models.unseen_by_cell[design.cell] * design.complete
    complete_in_cell = design.by_cell(design.counts).sum(axis=1)
    of_each = unseen_of_kind / np.maximum(complete_in_cell[design.cell], 1)
    values["isolated_category"], columns["isolated_category"] = most_isolated(used)
    values["thin_corner"], columns["thin_corner"] = most_isolated(used, THIN_OVERLAP)
    regressions = [one for one in (models.profile, models.main) if isinstance(one, Logistic)]
    as_categories = {name for one in regressions for name in one.numbers_as_categories}
    values["thin_categories"], columns["thin_categories"] = thinnest(
        used, of_each[design.kind_of_row] * used.counts, as_categories
    )
    missed = [missed_bias(design, one.held_out(design)) for one in splits[:SPLITS_INSPECTED]]
    one_step, one_step_se = totals["one_step"]
    values |= {
        "missed_pattern": _beyond_adjustment(float(np.median(missed)), totals, settings) / se,
        "dominant_record": diagnostics.largest_share,
        "many_floored": diagnostics.floored_share,
        "rarely_complete": min(
            diagnostics.completeness.p05, least_complete(used, design.complete[design.kind_of_row])
        ),
        "large_adjustment": abs(totals["adjusted"][0] - one_step) / one_step_se,
        "plug_in_gap": abs(totals["plug_in"][0] - one_step) / one_step_se,
    }
    if len(measures) > 1:
        values["split_spread"] = float(np.std([m.one_step for m in measures], ddof=1)) / one_step_se
        values["seed_noise"] = seed_noise(measures, smoothing, settings.estimator)
    if (
        settings.learner not in ("auto", "logistic")
        or settings.learner_settings
        or settings.route == "density"
    ):
        values["poor_fit"] = _shortfall(models, splits[0], measures[0], settings) / se
    return Strain(values, columns)


def _beyond_adjustment(
    bias: float, totals: dict[str, tuple[float, float]], settings: Settings
) -> float:
    """What is left of a proven ``bias`` in the one-step, once the headline has allowed for some."""
    allowed = (totals[settings.estimator][0] - totals["one_step"][0]) * (1 if bias > 0 else -1)
    return max(abs(bias) - max(allowed, 0.0), 0.0)


def _shortfall(models: Models, split: Split, measures: Measures, settings: Settings) -> float:
    """How far the default learner's adjusted total lies from this headline, if it fits better.

    A learner that smooths real differences away is biased, yet looks calm by every other sign.
    """
    design, default = models.design, models.by_default
    same_split = cross_fit(default, settings.folds, derive_seed(settings.seed, Stream.SPLIT, 0))
    if better_fit(same_split.held_out(design), split.held_out(design)) <= 0:
        return 0.0
    reference = measure(design, same_split, hidden_by_smoothing(default, settings.folds))
    return float(abs(reference.adjusted - getattr(measures, settings.estimator)))
