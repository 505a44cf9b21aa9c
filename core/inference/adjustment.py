"""This project's correction for the one-step estimate's second-order bias."""

import numpy as np

from ..arrays import Floats
from ..notices import Notice
from ..nuisance.crossfit import HeldOut, Split
from ..nuisance.design import Design
from ..nuisance.learners import Logistic
from ..nuisance.models import Models
from ..nuisance.routes import Density, Direct


def jackknife(design: Design, split: Split, held_out: HeldOut) -> tuple[float, float]:
    """The bias that noise ε in log q̂_y(v,x) leaves in the total, and the mean variance of log m̂.

    The bias is −Σ m · ½ · (Var(Σ s_y ε_y) − Σ s_y Var(ε_y)) over the complete records, weighted by
    1/π. The squared deviations of the fold models from their mean add up to one model's variance.
    """
    logs = np.log(split.stacked("q_vx"))
    noise = logs - logs.mean(axis=0)
    of_sum = np.square(noise @ design.signs).sum(axis=0)
    of_each = np.square(noise).sum(axis=0) @ design.signs
    unseen = _unseen_by_cell(design, split, held_out)
    return float(-unseen @ (of_sum - of_each) / 2), float(unseen @ of_sum / unseen.sum())


def bias_form(signs: Floats) -> Floats:
    """The matrix of (Σ s_y ε_y)² − Σ s_y ε_y²."""
    return np.outer(signs, signs) - np.diag(signs)


def shrinkage_bias(models: Models, split: Split) -> tuple[float, float]:
    """The bias that shrinkage leaves, and the variance of the whole second-order error.

    The jackknife cannot see shrinkage, which all folds share. The logistic learner has learned how
    large the true effects are, and so knows how much of them it shrinks away. For any other model
    of q_y(v,x) both are unknown, and given as 0.
    """
    design, model = models.design, _logistic_model(models)
    if model is None:
        return 0.0, 0.0
    weight = _unseen_by_cell(design, split, split.held_out(design))
    mean, variance = model.error_moments(
        weight, bias_form(design.signs), 1 - 1 / len(split.nuisances)
    )
    return -mean, variance


def limits_of_adjustment(models: Models) -> list[Notice]:
    """A notice where the adjusted estimate does not hold. It does at 2, 5 and 10 folds."""
    if _logistic_model(models) is not None:
        return []
    message = (
        "With this learner or route, the adjusted estimate corrects for noise in the models but "
        "not for over-smoothing, and its interval can be too narrow."
    )
    return [Notice("partial_adjustment", message)]


def _logistic_model(models: Models) -> Logistic | None:
    """The model of q_y(v,x), if it is a single logistic regression."""
    route = models.route
    if isinstance(route, Density):
        return None
    model = route.model if isinstance(route, Direct) else models.profile
    return model if isinstance(model, Logistic) else None


def _unseen_by_cell(design: Design, split: Split, held_out: HeldOut) -> Floats:
    known = held_out.complete
    return np.asarray(np.bincount(design.vx_cell[split.row][known], held_out.implied[known]))
