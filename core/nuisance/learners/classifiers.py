"""scikit-learn classifiers as learners: the built-in boosting, and any that the user brings."""

import warnings
from functools import cache
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController

from ...arrays import Floats
from ...errors import SettingsError
from ..columns import plain_matrix
from .task import Sample, Shares, Task, normalised

# Settings that count rows, each with the values under which a weight means the same as its rows.
ROW_COUNTING: dict[str, tuple[Any, ...]] = {
    "min_samples_leaf": (1,),
    "min_samples_split": (2,),
    "early_stopping": (False,),
    "n_iter_no_change": (None, 10),
    "subsample": (1.0,),
    "bootstrap": (False,),
    "cv": (),
}


class Boosting:
    """Shallow boosted trees, with more rounds the more people the rarest class holds."""

    def __init__(
        self,
        task: Task,
        rounds: int | None = None,
        depth: int | None = None,
        learning_rate: float = 0.1,
    ) -> None:
        self._features = plain_matrix(task.columns)
        self._settings = {
            "max_iter": rounds or int(np.clip(task.rarest / 10, 5, 80)),
            "max_depth": depth or (2 if task.rarest < 500 else 3),
            "learning_rate": learning_rate,
        }
        self.detail = "{max_iter} rounds of depth {max_depth} at rate {learning_rate}".format(
            **self._settings
        )

    def predict(self, sample: Sample, seed: int) -> Floats:
        from sklearn.ensemble import HistGradientBoostingClassifier

        classifier = HistGradientBoostingClassifier(
            **self._settings,
            min_samples_leaf=1,
            l2_regularization=10.0,
            early_stopping=False,
            random_state=seed,
        )
        return _fit_and_predict(classifier, self._features, sample.weighted, as_weights=True)


class Classifier:
    """The user's classifier, as it is but for its seed.

    It gets merged rows with weights where that means the same as a row a person, and a row a
    person otherwise.
    """

    def __init__(self, task: Task, classifier: Any) -> None:
        from sklearn.utils.validation import has_fit_parameter

        self._features = plain_matrix(task.columns)
        self._classifier = classifier
        settings = classifier.get_params()
        self._as_weights = has_fit_parameter(classifier, "sample_weight") and all(
            value in ROW_COUNTING.get(name.rpartition("__")[2], (value,))
            for name, value in settings.items()
            if np.isscalar(value) or value is None
        )
        self._seeds = [name for name in settings if name.endswith("random_state")]
        self.detail = "fitted on merged rows" if self._as_weights else "fitted on a row a person"

    def predict(self, sample: Sample, seed: int) -> Floats:
        from sklearn.base import clone

        classifier = clone(self._classifier).set_params(**dict.fromkeys(self._seeds, seed))
        try:
            fitted = _fit_and_predict(classifier, self._features, sample.counts, self._as_weights)
            if not np.isfinite(fitted).all():
                raise ValueError("its probabilities are not all numbers")
        except (ValueError, TypeError) as error:
            raise SettingsError(
                f"{type(classifier).__name__} could not be fitted to these data: {error}.",
                "Change its settings, or use a built-in learner such as auto.",
                "learner_failed",
            ) from error
        return fitted if sample.kept is None else normalised(fitted / sample.kept)


def _fit_and_predict(classifier: Any, features: Floats, counts: Floats, as_weights: bool) -> Floats:
    cell, label = np.nonzero(counts)
    present = np.unique(label)
    if len(present) == 1:
        return Shares().predict(Sample(counts), 0)
    # Some classifiers insist on labels without gaps.
    packed = np.searchsorted(present, label)
    fitted = np.zeros_like(counts)
    with _openmp().limit(limits=1, user_api="openmp"), warnings.catch_warnings():
        # Merged rows can have nearly as many classes as rows, which looks like a mistake.
        warnings.filterwarnings("ignore", "The number of unique classes")
        if as_weights:
            classifier.fit(features[cell], packed, sample_weight=counts[cell, label])
        else:
            people = counts[cell, label].astype(np.int64)
            classifier.fit(features[np.repeat(cell, people)], np.repeat(packed, people))
        fitted[:, present] = classifier.predict_proba(features)
    return fitted


@cache
def _openmp() -> ThreadpoolController:
    """Looked up once scikit-learn has loaded its OpenMP library."""
    return ThreadpoolController()
