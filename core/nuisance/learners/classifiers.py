"""A scikit-learn classifier that the user brings, as a learner."""

import warnings
from functools import cache
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController

from ...computing.arrays import Floats
from ..columns import plain_matrix
from ..obstacle import Obstacle
from .task import Detail, Sample, Shares, Task, normalised

# The classes for which a weight is known to mean the same as that many rows, and the settings under
# which it does. Any other may count rows somewhere, as LightGBM's min_child_samples does.
WEIGHTS_ARE_ROWS: dict[str, dict[str, tuple[Any, ...]]] = {
    "LogisticRegression": {
        "solver": ("lbfgs", "newton-cg", "newton-cholesky"),
        "class_weight": (None,),
    },
    "BernoulliNB": {},
    "DecisionTreeClassifier": {
        "min_samples_leaf": (1,),
        "min_samples_split": (2,),
        "class_weight": (None,),
    },
}


def takes_merged_rows(classifier: Any) -> bool:
    """Whether ``classifier`` is known to fit merged rows as it would a row a person."""
    kind = type(classifier)
    if not kind.__module__.startswith("sklearn.") or kind.__name__ not in WEIGHTS_ARE_ROWS:
        return False
    settings = classifier.get_params()
    return all(settings[name] in safe for name, safe in WEIGHTS_ARE_ROWS[kind.__name__].items())


class Classifier:
    """The user's classifier, as it is but for its seed."""

    def __init__(self, task: Task, classifier: Any) -> None:
        self._features = plain_matrix(task.columns)
        self._classifier = classifier
        self._as_weights = takes_merged_rows(classifier)
        self._seeds = [name for name in classifier.get_params() if name.endswith("random_state")]
        self.detail = Detail("classifier", {"merged": self._as_weights})

    def predict(self, sample: Sample, seed: int) -> Floats:
        from sklearn.base import clone

        classifier = clone(self._classifier).set_params(**dict.fromkeys(self._seeds, seed))
        try:
            fitted = _fit_and_predict(classifier, self._features, sample.counts, self._as_weights)
            if not np.isfinite(fitted).all():
                raise ValueError("its probabilities are not all numbers")
        except (ValueError, TypeError) as error:
            values = {"classifier": type(classifier).__name__, "reason": str(error)}
            raise Obstacle("learner_failed", values) from error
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
