"""The learners against scikit-learn, and against what their settings promise."""

import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression
from sklearn.naive_bayes import BernoulliNB
from sklearn.pipeline import make_pipeline
from sklearn.tree import DecisionTreeClassifier

from core.nuisance.columns import Column
from core.nuisance.learners import Sample, Task, learner_for
from core.nuisance.learners.classifiers import takes_merged_rows
from core.nuisance.learners.ensemble import stacking_weights
from core.nuisance.learners.multinomial import Multinomial, posterior_covariance
from core.nuisance.learners.terms import Term, Terms

COUNTS = np.array([[900.0, 80, 20], [500, 400, 100], [200, 200, 600], [700, 250, 50]])
SHARES = COUNTS / 1000
BUILT_IN = ["logistic", "forest", "boosting", "ensemble"]


def predictions(choice, sample, role="v", **settings):
    task = Task((Column(np.arange(4), 4, role),), sample)
    return learner_for(choice, settings)(task).predict(sample, 0)


def test_the_solver_agrees_with_scikit_learn_on_a_row_a_person():
    rng = np.random.default_rng(0)
    features = rng.standard_normal((30, 4))
    counts = rng.poisson(3, (30, 3)).astype(float)
    regression = Multinomial(Terms(features, (np.eye(3),), (Term(slice(0, 4), 0, 1.0, "v"),)))
    _, found = regression.fit(counts, 0.0, np.full(12, 5.0), np.zeros(12))
    cell, label = (
        np.repeat(index.ravel(), counts.ravel().astype(int)) for index in np.indices((30, 3))
    )
    reference = LogisticRegression(C=1 / 5, fit_intercept=False, tol=1e-10).fit(
        features[cell], label
    )
    assert found == pytest.approx(reference.predict_proba(features), abs=1e-5)


def test_the_covariance_is_the_inverse_curvature_with_overlapping_contrasts():
    rng = np.random.default_rng(1)
    terms = (Term(slice(0, 2), 0, 1.0, "v"), Term(slice(1, 3), 1, 1.0, "x"))
    contrasts = (rng.standard_normal((3, 2)), np.eye(3))
    regression = Multinomial(Terms(rng.standard_normal((4, 3)), contrasts, terms))
    steps = np.eye(10) * 1e-4

    def loss(coefficients):
        return -(COUNTS * regression.log_probabilities(coefficients, 0.0)).sum()

    curvature = [
        [(loss(a + b) - loss(a - b) - loss(b - a) + loss(-a - b)) / 4e-8 for a in steps]
        for b in steps
    ]
    found = posterior_covariance(
        regression.information(COUNTS.sum(axis=1), np.full((4, 3), 1 / 3)), np.ones(10)
    )
    assert np.linalg.inv(found) == pytest.approx(curvature + np.eye(10), abs=0.01)


@pytest.mark.parametrize("name", BUILT_IN)
def test_learners_find_plain_differences_also_when_a_class_is_thinned(name):
    kept = np.tile([0.2, 1, 1], (4, 1))
    for sample in (Sample(COUNTS), Sample(COUNTS * kept, kept)):
        assert predictions(name, sample) == pytest.approx(SHARES, abs=0.04)


@pytest.mark.parametrize("choice", [*BUILT_IN, BernoulliNB()], ids=str)
def test_a_class_may_be_absent(choice):
    found = predictions(choice, Sample(COUNTS * [1, 0, 1]))
    assert found.sum(axis=1) == pytest.approx(1)
    assert found[:, 1].max() < 0.01


def test_a_classifier_without_weights_gets_a_row_a_person():
    with_weights = predictions(BernoulliNB(), Sample(COUNTS))
    assert predictions(make_pipeline(BernoulliNB()), Sample(COUNTS)) == pytest.approx(with_weights)


@pytest.mark.parametrize(
    ("name", "role", "settings", "flattens"),
    [
        ("logistic", "x", {"shrinkage_x": 1e4}, True),
        ("logistic", "v", {"shrinkage_x": 1e4}, False),
        ("logistic", "v", {"shrinkage_v": 1e4}, True),
        ("forest", "v", {"leaf_size": 4000}, True),
        ("boosting", "v", {"rounds": 1, "learning_rate": 0.01}, True),
    ],
)
def test_settings_shrink_toward_the_model_without_covariates(name, role, settings, flattens):
    found = predictions(name, Sample(COUNTS), role, **settings)
    assert (np.ptp(found[:, 0]) < 0.15) == flattens


class CountsRows(BernoulliNB):
    """Like LightGBM, it accepts weights, and has a setting of its own that counts rows."""

    def fit(self, X, y, sample_weight=None):
        return super().fit(X * (len(X) > 100), y, sample_weight)


def test_an_unknown_classifier_gets_a_row_a_person_although_it_takes_weights():
    expected = predictions(BernoulliNB(), Sample(COUNTS))
    assert predictions(CountsRows(), Sample(COUNTS)) == pytest.approx(expected)


@pytest.mark.parametrize(
    "classifier",
    [LogisticRegression(solver="lbfgs", tol=1e-10), BernoulliNB(), DecisionTreeClassifier()],
    ids=str,
)
def test_a_classifier_that_gets_merged_rows_fits_them_as_a_row_a_person(classifier):
    assert takes_merged_rows(classifier)
    by_person = predictions(make_pipeline(classifier), Sample(COUNTS))
    assert predictions(classifier, Sample(COUNTS)) == pytest.approx(by_person, abs=1e-4)


def test_settings_that_count_rows_rule_out_merging():
    assert not takes_merged_rows(DecisionTreeClassifier(min_samples_leaf=5))
    assert not takes_merged_rows(LogisticRegression(class_weight="balanced"))


def test_stacking_recovers_a_mixture():
    members = np.array([[0.8, 0.1], [0.1, 0.2], [0.1, 0.7]])
    weights = stacking_weights(members, 1000 * members @ [0.3, 0.7])
    assert weights == pytest.approx([0.3, 0.7], abs=1e-3)
