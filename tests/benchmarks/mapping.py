"""What mapping a million rows costs in each shape, and suggesting merges for 64 lists.

Run with ``python -m tests.benchmarks.mapping``. Times are CPU seconds.
"""

import time

import numpy as np
import pandas as pd

from core.mapping import Mapping, guess_mapping, prepare, suggest_merges
from tests.linked_lists import LISTS, ROLES, as_reports, clean_file

ROWS = 1_000_000


def timed(label, work, *arguments):
    start = time.process_time()
    work(*arguments)
    print(f"{label:<52}{time.process_time() - start:6.2f} s")


def main():
    random = np.random.default_rng(0)
    clean = clean_file(ROWS)
    moments = pd.Timestamp("2023-01-01") + pd.to_timedelta(random.integers(0, 4e7, ROWS), "s")
    reports = as_reports(clean).sort_values("person_id").head(ROWS)
    messy = clean.assign(
        **{name: np.where(clean[name], "Yes", "no") for name in LISTS},
        age=clean.age.astype(object).fillna("unknown"),
        date=moments.astype(str),
        id="P" + clean.index.astype(str),
    )
    cases = {
        "0/1 lists, sex and age bands": (clean, {}),
        "a continuous covariate": (clean.assign(age=random.random(ROWS)), {"bins": {}}),
        "words, text IDs and timestamps as text": (messy, {"sometimes_missing": ["age", "date"]}),
        "histories": (clean.assign(ch=clean[LISTS] @ [100, 10, 1]), {"history": "ch"}),
        "reports with text IDs": (
            reports.assign(person_id="P" + reports.person_id.astype(str)),
            {"sources": "source", "id_column": "person_id"},
        ),
    }
    for label, (frame, changes) in cases.items():
        timed(f"prepare: {label}", prepare, frame, Mapping(**ROLES | changes))
    timed("guess: words, text IDs and timestamps as text", guess_mapping, messy)
    wide = pd.DataFrame(random.random((100_000, 64)) < random.uniform(0.001, 0.08, 64))
    dataset = prepare(wide, Mapping(lists=wide.columns))
    timed("suggest merges: 64 lists, 100,000 rows", suggest_merges, dataset)


if __name__ == "__main__":
    main()
