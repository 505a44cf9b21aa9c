"""Latent classes against LCMCR's figures, and on twenty sparse lists.

python -m tests.benchmarks.latent agreement [--seeds 1,2,3] [--tables kosovo,rome_hiv]
python -m tests.benchmarks.latent many-lists [--seeds 1,2,3]
"""

import argparse
import json
import time

import numpy as np

from core.latent import LatentSettings, fit_latent_classes
from tests.latent.populations import dataset_of, many_sparse_lists
from tests.shared_data import FOLDER

TOLERANCES = {"kosovo": 0.05, "rome_hiv": 0.05, "uk_modern_slavery": 0.08}


def timed(dataset, seed):
    started = time.process_time()
    result = fit_latent_classes(dataset, LatentSettings(seed=seed), workers=1)
    summary = (
        f"{result.total:,.0f} ({result.lower:,.0f} to {result.upper:,.0f}), R-hat "
        f"{result.rhat:.3f}, ESS {result.ess:,.0f}, {'' if result.converged else 'NOT '}converged, "
        f"{time.process_time() - started:.1f} CPU s"
    )
    return result, summary


def published_table(name, peers):
    if name in TOLERANCES:
        rows = np.loadtxt(FOLDER / f"{name}_counts.csv", delimiter=",", skiprows=1, dtype=int)
        return dataset_of(rows[:, :-1], rows[:, -1])
    counts = peers["Rcapture 1.4-4"][name]["profile_counts"]
    return dataset_of([list(map(int, digits)) for digits in counts], list(counts.values()))


def agreement(args):
    peers = json.loads((FOLDER / "peer_values.json").read_text("utf-8"))
    for name in args.tables:
        peer = peers["LCMCR 0.4.14"][name]
        for seed in args.seeds:
            result, summary = timed(published_table(name, peers), int(seed))
            ours = np.array([result.total, result.lower, result.upper])
            gaps = ours / [peer["median"], peer["lower"], peer["upper"]] - 1
            missed = " MISSED" * bool(np.abs(gaps).max() > TOLERANCES.get(name, np.inf))
            shown = " ".join(f"{gap:+.1%}" for gap in gaps)
            print(f"{name}, seed {seed}: {summary}; against LCMCR {shown}{missed}", flush=True)


def many_lists(args):
    for seed in map(int, args.seeds):
        dataset, size = many_sparse_lists(seed)
        opening = f"{len(dataset.counts)} profiles, {dataset.observed:,} of {size:,} recorded"
        print(f"{opening}: {timed(dataset, seed)[1]}", flush=True)


if __name__ == "__main__":
    studies = {"agreement": agreement, "many-lists": many_lists}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("--seeds", type=lambda text: text.split(","), default=["1", "2", "3"])
    parser.add_argument("--tables", type=lambda text: text.split(","), default=list(TOLERANCES))
    arguments = parser.parse_args()
    studies[arguments.study](arguments)
