"""The paper's equations, written out person by person, must agree on the same folds."""

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.linear_model import LogisticRegression

import core
from core.simulation.populations import MixedPopulation

CLASSIFIER = LogisticRegression(C=0.3, solver="newton-cholesky", tol=1e-12)
PROFILES = range(1, 8)
SIGN = {y: (-1) ** (1 + y.bit_count()) for y in PROFILES}


def fitted(route):
    frame = MixedPopulation(1500, reach=0.45, continuous=False).sample(1)
    return core.fit(
        frame,
        ["list1", "list2", "list3"],
        always_observed=["group"],
        sometimes_missing=["age"],
        bins={"age": [0, 35, 45]},
        learner=CLASSIFIER,
        route=route,
        folds=3,
        repeats=1,
        floor=0.001,
    )


def people_of(fit):
    """A row a person, with the fold that the fit gave them."""
    dataset, split = fit.dataset, next(fit.splits)
    rows = np.repeat(split.row, split.people)
    return pd.DataFrame(
        {
            "y": dataset.membership[rows] @ [4, 2, 1],
            "v": dataset.always_observed[0].values[rows],
            "x": dataset.sometimes_missing[0].values[rows],
            "fold": np.repeat(split.fold, split.people),
        }
    ).assign(r=lambda frame: frame.x.notna())


def learn(rows, features, outcome):
    """A function from feature values to a dict of probabilities."""
    levels = {"y": PROFILES, "x": range(3)}

    def encoded(values):
        return [float(values["v"])] + [
            values[name] == level for name in features[1:] for level in levels[name]
        ]

    if rows[outcome].nunique() == 1:
        return lambda **values: {rows[outcome].iloc[0]: 1.0}
    model = clone(CLASSIFIER).fit([encoded(row) for row in rows.to_dict("records")], rows[outcome])
    return lambda **values: dict(
        zip(model.classes_, model.predict_proba([encoded(values)])[0], strict=True)
    )


def plain_scores(people, route):
    """Each person's plug-in and one-step score, by the paper's equations (6) and (7)."""
    for fold in range(3):
        training = people[people.fold != fold]
        complete = training[training.r]
        profile_model = learn(training, ["v"], "y")
        pi_models = {y: learn(training[training.y == y], ["v"], "r") for y in PROFILES}
        density, direct = learn(complete, ["v", "y"], "x"), learn(complete, ["v", "x"], "y")
        for v in (0, 1):
            q_v = profile_model(v=v)
            pi = {y: pi_models[y](v=v)[True] for y in PROFILES}
            q, m, weight = {}, {}, {}
            for x in range(3):
                if route == "density":
                    joint = {y: density(v=v, y=y)[x] * q_v[y] for y in PROFILES}
                    weight[x] = sum(joint.values())
                else:
                    joint = {y: direct(v=v, x=x)[y] / pi[y] for y in PROFILES}
                    weight[x] = sum(1 / pi[y] for y in complete.query("v == @v and x == @x").y)
                q[x] = {y: joint[y] / sum(joint.values()) for y in PROFILES}
                m[x] = np.prod([q[x][y] ** SIGN[y] for y in PROFILES])
            mean_m = sum(m[x] * weight[x] for x in range(3)) / sum(weight.values())
            for one in people[(people.fold == fold) & (people.v == v)].itertuples():
                term = mean_m / q_v[one.y]
                if one.r:
                    term += (m[one.x] / q[one.x][one.y] - mean_m / q_v[one.y]) / pi[one.y]
                yield 1 + mean_m, 1 + SIGN[one.y] * term


# The direct route's M(v) is a shrunk regression where the plain one is a mean within each v.
@pytest.mark.parametrize(("route", "tolerance"), [("density", 1e-7), ("direct", 2e-3)])
def test_a_plain_implementation_agrees(route, tolerance):
    fit = fitted(route)
    plug_in, one_step = np.array(list(plain_scores(people_of(fit), route))).T
    result, recorded, total = fit.result, len(one_step), one_step.sum()
    assert recorded == result.observed
    assert result.plug_in.total == pytest.approx(plug_in.sum(), rel=tolerance)
    assert result.one_step.total == pytest.approx(total, rel=tolerance)
    papers_variance = recorded * one_step.var() + total * (total / recorded - 1)
    assert result.one_step.se == pytest.approx(np.sqrt(papers_variance), rel=5 * tolerance)
