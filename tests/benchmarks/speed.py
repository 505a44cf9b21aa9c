"""The speed figures of docs/validation.md: ``python -m tests.benchmarks.speed``."""

import argparse
import subprocess
import sys
import time
from functools import partial

import numpy as np
import pandas as pd
import psutil

import core
from core.examples.files import examples
from core.explore import run_grid
from core.settings import MISSINGNESS_RULES
from core.simulation import paper_study
from tests.populations import MixedPopulation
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


def gaza():
    table = core.read_table(FOLDER / "gaza.xlsx")
    for rule in MISSINGNESS_RULES:
        taken = seconds(lambda r=rule: core.estimate(table, **GAZA_MAPPING, missingness=r), 2)
        print(f"Gaza, all defaults, {rule}: {taken:.1f} s")


def grids():
    example = examples()[0]
    files = {
        "Gaza": core.load(FOLDER / "gaza.xlsx", **GAZA_MAPPING),
        "the example with three lists": core.load(example.frame, **vars(example.mapping)),
    }
    for name, loaded in files.items():
        print(f"The default grid, {name}: {seconds(lambda x=loaded: list(run_grid(*x)), 1):.0f} s")


def simulation():
    print(f"The Simulation page's default study: {seconds(paper_study, 1):.0f} s")


def estimate_a_million(patterns):
    """With two continuous columns and a category, and one pattern of blanks or five."""
    population = MixedPopulation(round(1_000_000 / RECORDED))
    frame, roles = population.sample(0), vars(population.mapping)
    if patterns > 1:
        rng = np.random.default_rng(0)
        place = pd.Series(rng.choice(["north", "south", "east"], len(frame)))
        frame["place"] = place.mask(rng.random(len(frame)) < 0.1)
        frame["group"] = frame["group"].mask(
            frame["place"].notna() & (rng.random(len(frame)) < 0.01)
        )
        roles = roles | {"sometimes_missing": ("age", "place")}
    started = time.perf_counter()
    assert len(core.estimate(frame, **roles).patterns.modelled) == patterns
    print(time.perf_counter() - started)


def million():
    for patterns in (1, 5):
        watch_a_million(patterns)


def watch_a_million(patterns):
    """In a process of its own, so that its memory and its workers' can be watched."""
    command = [sys.executable, "-m", __spec__.name, f"child-{patterns}"]
    child = psutil.Popen(command, stdout=subprocess.PIPE)
    peak = 0
    while child.poll() is None:
        try:
            peak = max(peak, sum(one.memory_info().rss for one in [child, *child.children(True)]))
        except psutil.NoSuchProcess:
            continue
        time.sleep(0.05)
    taken = float(child.stdout.read())
    print(f"A million records, patterns: {patterns}: {taken:.0f} s, {peak / 1e9:.2f} GB at most")


PARTS = {"gaza": gaza, "grids": grids, "simulation": simulation, "million": million}
CHILDREN = {f"child-{number}": partial(estimate_a_million, number) for number in (1, 5)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(PARTS))
    for part in parser.parse_args().parts:
        (PARTS | CHILDREN)[part]()
