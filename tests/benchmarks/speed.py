"""The speed figures of docs/validation.md: ``python -m tests.benchmarks.speed``."""

import argparse
import subprocess
import sys
import time

import psutil

import core
from core.settings import LEARNERS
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
    runs = [{"learner": name} for name in LEARNERS] + [{"missingness": "all-or-nothing"}]
    for options in runs:
        taken = seconds(lambda given=options: core.estimate(table, **GAZA_MAPPING, **given), 2)
        print(f"Gaza, {options}: {taken:.1f} s")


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
