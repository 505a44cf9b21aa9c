"""The speed figures of docs/validation.md: ``python -m tests.benchmarks.speed``."""

import argparse
import subprocess
import sys
import time
from dataclasses import replace

import numpy as np
import psutil

import core
from core.nuisance.crossfit import cross_fit
from core.nuisance.design import build_design
from core.nuisance.imputation import impute_always_observed
from core.nuisance.learners import learner_for
from core.nuisance.models import Models
from core.parallel import one_thread
from core.simulation.populations import MixedPopulation
from tests.shared_data import FOLDER, GAZA_MAPPING

# About this share of a MixedPopulation is recorded.
RECORDED = 0.726


def seconds(work, tries=3):
    """The quickest of some tries, which leaves out imports."""
    times = []
    for _ in range(tries):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def row_by_row(design):
    """The same records with nothing merged: every person is a cell of their own."""
    row = np.repeat(np.arange(len(design.counts)), design.counts)
    complete = design.complete[row]
    return replace(
        design,
        rows=design.rows[row],
        counts=np.ones_like(row),
        complete=complete,
        profile=design.profile[row],
        v_cell=np.arange(len(row)),
        vx_cell=np.where(complete, complete.cumsum() - 1, -1),
        v_of_vx=np.flatnonzero(complete),
        v_columns=tuple(column.take(design.v_cell[row]) for column in design.v_columns),
        x_columns=tuple(column.take(design.vx_cell[row[complete]]) for column in design.x_columns),
    )


def one_split(design, name):
    learner = learner_for(name, {})
    with one_thread():
        cross_fit(Models(design, learner, learner, 0.1, 0).with_route("direct", learner), 5, 0)


def gaza():
    table = core.read_table(FOLDER / "gaza.xlsx")
    design = build_design(impute_always_observed(core.load(table, **GAZA_MAPPING)[0], 0))
    for name in ("logistic", "forest"):
        merged = seconds(lambda name=name: one_split(design, name))
        plain = seconds(lambda name=name: one_split(row_by_row(design), name), tries=1)
        print(
            f"Gaza, one split, {name}: {merged:.2f} s merged, {plain:.1f} s row by row, "
            f"{plain / merged:.0f} times faster"
        )
    for name in ("auto", "logistic", "forest", "boosting", "ensemble"):
        taken = seconds(lambda name=name: core.estimate(table, **GAZA_MAPPING, learner=name), 2)
        print(f"Gaza, all defaults, {name}: {taken:.1f} s")


def estimate_mixed(records, continuous, tries=1):
    population = MixedPopulation(round(records / RECORDED), continuous=continuous)
    frame = population.sample(0)
    return seconds(lambda: core.estimate(frame, **vars(population.mapping)), tries)


def growth():
    for continuous in (False, True):
        small, large = (estimate_mixed(records, continuous, 2) for records in (29_000, 290_000))
        kind = "continuous" if continuous else "discrete"
        print(f"{kind}: 29,000 in {small:.1f} s, 290,000 in {large:.1f} s, ×{large / small:.1f}")


def million():
    """In a process of its own, so that its memory and its workers' can be watched."""
    child = psutil.Popen(
        [sys.executable, "-m", __spec__.name, "million-child"], stdout=subprocess.PIPE
    )
    peak = 0
    while child.poll() is None:
        try:
            peak = max(peak, sum(one.memory_info().rss for one in [child, *child.children(True)]))
        except psutil.NoSuchProcess:
            continue
        time.sleep(0.02)
    taken = float(child.stdout.read())
    print(f"A million records, both kinds of covariate: {taken:.0f} s, {peak / 1e9:.2f} GB at most")


PARTS = {
    "gaza": gaza,
    "growth": growth,
    "million": million,
    "million-child": lambda: print(estimate_mixed(1_000_000, continuous=True)),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["gaza", "growth", "million"])
    for part in parser.parse_args().parts:
        PARTS[part]()
