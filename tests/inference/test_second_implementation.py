"""The method's equations, written out person by person, must agree on the same folds."""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.linear_model import LogisticRegression

from core.estimation import fit_dataset
from core.settings import Settings
from tests.random_populations import as_dataset, categories, draw_patterns

CLASSIFIER = LogisticRegression(C=0.3, solver="newton-cholesky", tol=1e-12)
PROFILES = (1, 2, 3)
SIGN = {1: 1, 2: 1, 3: -1}
FOLDS = 3
# What each pattern knows besides v.
KNOWS = {"x only": ["x"], "z only": ["z"], "neither": []}


def dataset():
    """Every known column moves every pattern strongly, so that none is screened out."""
    rng = np.random.default_rng(0)
    v, x, z = rng.integers(2, size=(3, 30_000))
    on = rng.random((len(v), 2)) < 0.25 + np.column_stack([0.1 * v + 0.3 * x, 0.2 * x + 0.3 * z])
    usual = -1.5 + 0.6 * v - 0.4 * on[:, 0]
    pattern = draw_patterns([usual + 0.8 * x, usual - 0.8 * z, usual], rng)
    columns = {name: (values, categories(2)) for name, values in zip("vxz", (v, x, z), strict=True)}
    return as_dataset(on, columns, 1, {"z": pattern % 2 == 1, "x": pattern >= 2})


def fitted(route, rule):
    options = {"folds": FOLDS, "repeats": 1, "floor": 0.001}
    return fit_dataset(dataset(), Settings(CLASSIFIER, route=route, missingness=rule, **options))


def people_of(fit):
    """A row a person, with the fold that the fit gave them."""
    data, split = fit.dataset, next(fit.splits)
    rows = np.repeat(split.row, split.people)
    people = pd.DataFrame({column.name: column.values[rows] for column in data.covariates})
    people = people.assign(
        y=data.membership[rows] @ [2, 1], fold=np.repeat(split.fold, split.people)
    )
    known = 2 * people.x.notna() + people.z.notna()
    return people.assign(r=known.map({3: "complete", 2: "x only", 1: "z only", 0: "neither"}))


def learn(rows, features, outcome):
    """A function from feature values to a dict of probabilities."""

    def encoded(frame):
        plain = [frame[name] for name in features if name != "y"]
        return np.column_stack(plain + [frame["y"] == y for y in PROFILES if "y" in features])

    model = clone(CLASSIFIER).fit(encoded(rows), rows[outcome])
    return lambda **values: dict(
        zip(model.classes_, model.predict_proba(encoded(pd.DataFrame([values])))[0], strict=True)
    )


def scores_by_pattern(people):
    """Each person's one-step score, by the pattern score of docs/method.md."""
    cells = [dict(zip("vxz", each, strict=True)) for each in product((0, 1), repeat=3)]
    for fold in range(FOLDS):
        training = people[people.fold != fold]
        complete = training[training.r == "complete"]
        profile_model = learn(complete, ["v", "x", "z"], "y")
        odds_models = {
            r: learn(training[training.r.isin(["complete", r])], ["v", *known, "y"], "r")
            for r, known in KNOWS.items()
        }
        rows = []
        for cell in cells:
            odds = {
                (y, r): (chance := model(**cell, y=y)[r]) / (1 - chance)
                for y in PROFILES
                for r, model in odds_models.items()
            }
            among_complete = profile_model(**cell)
            joint = {y: among_complete[y] * (1 + sum(odds[y, r] for r in KNOWS)) for y in PROFILES}
            q = {y: joint[y] / sum(joint.values()) for y in PROFILES}
            m = np.prod([q[y] ** SIGN[y] for y in PROFILES])
            size = (complete[list(cell)] == pd.Series(cell)).all(axis=1).sum()
            rows += [
                cell
                | {"y": y, "h": 1 + SIGN[y] * m / q[y], "weight": size * among_complete[y]}
                | {r: odds[y, r] for r in KNOWS}
                for y in PROFILES
            ]
        table = pd.DataFrame(rows)

        def mean_h(one, r, table=table):
            alike = table[np.all([table[name] == one[name] for name in ["y", "v", *KNOWS[r]]], 0)]
            return np.average(alike.h, weights=alike.weight)

        for one in (
            people[people.fold == fold].value_counts(dropna=False).reset_index().to_dict("records")
        ):
            if one["r"] == "complete":
                own = table[np.all([table[name] == one[name] for name in "yvxz"], 0)].iloc[0]
                score = own.h + sum(own[r] * (own.h - mean_h(one, r)) for r in KNOWS)
            else:
                score = mean_h(one, one["r"])
            yield from [score] * one["count"]


def scores_of_the_paper(people):
    """Each person's plug-in and one-step score, as the paper defines them."""
    people = people.assign(r=people.r == "complete", x=2 * people.x + people.z)
    for fold in range(FOLDS):
        training = people[people.fold != fold]
        profile_model, pi_model = learn(training, ["v"], "y"), learn(training, ["v", "y"], "r")
        density = learn(training[training.r], ["v", "y"], "x")
        for v in (0, 1):
            q_v, q, m, mean_m = profile_model(v=v), {}, {}, 0
            for x in range(4):
                joint = {y: density(v=v, y=y)[x] * q_v[y] for y in PROFILES}
                q[x] = {y: joint[y] / sum(joint.values()) for y in PROFILES}
                m[x] = np.prod([q[x][y] ** SIGN[y] for y in PROFILES])
                mean_m += m[x] * sum(joint.values())
            pi = {y: pi_model(v=v, y=y)[True] for y in PROFILES}
            for one in people[(people.fold == fold) & (people.v == v)].itertuples():
                term = mean_m / q_v[one.y]
                if one.r:
                    term += (m[one.x] / q[one.x][one.y] - mean_m / q_v[one.y]) / pi[one.y]
                yield 1 + mean_m, 1 + SIGN[one.y] * term


def assert_agrees(result, scores, tolerance):
    recorded, total = len(scores), scores.sum()
    assert recorded == result.observed
    assert result.one_step.total == pytest.approx(total, rel=tolerance)
    papers_variance = recorded * scores.var() + total * (total / recorded - 1)
    assert result.one_step.se == pytest.approx(np.sqrt(papers_variance), rel=50 * tolerance)


def test_the_papers_equations_agree():
    fit = fitted("density", "all-or-nothing")
    plug_in, one_step = np.array(list(scores_of_the_paper(people_of(fit)))).T
    assert fit.result.plug_in.total == pytest.approx(plug_in.sum(), rel=1e-7)
    assert_agrees(fit.result, one_step, 1e-7)


def test_the_pattern_score_agrees():
    """Ours leans on a regression for 20 people in each stratum, where the plain one does not."""
    fit = fitted("direct", "by-pattern")
    assert_agrees(fit.result, np.array(list(scores_by_pattern(people_of(fit)))), 1e-5)


@pytest.mark.parametrize("route", ["direct", "density"])
def test_with_one_sometimes_missing_column_the_two_rules_are_one(route):
    data = dataset()
    data = replace(data, sometimes_missing=data.sometimes_missing[:1])
    by_pattern, papers = (
        fit_dataset(data, Settings(route=route, missingness=rule, repeats=2)).result
        for rule in ("by-pattern", "all-or-nothing")
    )
    assert by_pattern.estimates == papers.estimates
