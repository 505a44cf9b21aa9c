"""This project's correction for the one-step estimate's second-order bias.

Errors ε in log q̂_y(v,x) make the one-step miss the fraction ½ εᵀBε of a cell's unseen. Each
function here estimates a part of that fraction. See docs/method.md, "The adjusted estimate".
"""

from dataclasses import dataclass

import numpy as np

from ..computing.arrays import Floats
from ..nuisance.crossfit import Split
from ..nuisance.learners import Logistic
from ..nuisance.learners.classifiers import Classifier
from ..nuisance.models import Models
from ..nuisance.routes import Direct

# The data cannot tell whether effects that only the prior expects are there. This share of them is
# taken to be, give or take as much again. It was set so that the Gaza-like populations and the
# tuning seeds of the random family lie on either side of no bias.
UNATTESTED_SHARE = 0.75
# On thin data the prior alone could double the total, so it adds at most this share of the unseen.
# The share was set by judgement.
MOST_UNATTESTED = 0.05


@dataclass(frozen=True, eq=False)
class Smoothing:
    """The fraction of each cell's unseen that smoothing hides, and the variance that the whole
    second-order error adds to the total. Neither is ``known`` for a user's own classifier.
    """

    fraction: Floats
    variance: float = 0.0
    known: bool = True


def remainder_form(parity: Floats) -> Floats:
    """The quadratic form B of the second-order remainder: εᵀBε = (Σ s_y ε_y)² − Σ s_y ε_y².

    ε holds the errors in log q_y(v,x), one for each profile. ½ εᵀBε is the last two terms of
    equation (13) in the paper's Theorem 1.
    """
    return np.outer(parity, parity) - np.diag(parity)


def hidden_by_noise(split: Split, parity: Floats) -> Floats:
    """Each cell's mean of ½ εᵀBε over training sets, by the grouped jackknife.

    The squared deviations of the fold models from their mean add up to one model's variance.
    """
    logs = np.log(split.nuisances.q_vx)
    noise = logs - logs.mean(axis=0)
    return np.asarray((np.square(noise @ parity) - np.square(noise) @ parity).sum(axis=0) / 2)


def hidden_by_smoothing(models: Models, folds: int) -> Smoothing:
    """The part that all folds share, and that the jackknife therefore cannot see.

    A logistic regression has learned how large true effects are, and so knows how much of them it
    shrinks away. Any other built-in model is fitted to the counts that it expects itself, and what
    it then loses stands for what it lost of the truth.
    """
    design, training_share = models.design, 1 - 1 / folds
    form, unseen = remainder_form(design.parity), models.unseen_by_cell
    if isinstance(models.main, Classifier) or isinstance(models.profile, Classifier):
        return Smoothing(np.zeros(design.cells), known=False)
    if isinstance(models.main, Logistic) and isinstance(models.route, Direct):
        errors = models.main.errors(unseen, form, training_share)
        doubtful = abs(float(unseen @ errors.unattested)) * UNATTESTED_SHARE
        taken = UNATTESTED_SHARE / max(doubtful / (MOST_UNATTESTED * unseen.sum()), 1.0)
        return Smoothing(errors.attested + taken * errors.unattested, errors.variance + doubtful**2)
    error = models.smoothing_error(training_share)
    fraction = ((error @ form) * error).sum(axis=1) / 2
    return Smoothing(fraction, float(unseen @ fraction) ** 2)
