"""How reading grows with the file, and what a refusal costs under a memory cap (Linux).

Run with ``python -m tests.benchmarks.reading``. Each file is read in a process of its own.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd
import psutil

from core.errors import FileError
from core.reading import read_table
from core.reading.limits import MAX_BYTES, MAX_ROWS, MEGABYTE
from tests.oversized_files import OVERSIZED
from tests.shared_data import FOLDER

HEADROOM_MB = 300
MOST_GROWTH = 15
MOST_REFUSAL_SECONDS = 5


def read_here(path, headroom_mb):
    """Print what reading costs beyond the imports, with this much more address space allowed."""
    read_table(b"a,b\n1,x\n0,y\n")
    before = psutil.Process().memory_info()
    if headroom_mb:
        cap = before.vms + headroom_mb * MEGABYTE
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
    started = time.process_time()
    try:
        outcome = f"{len(read_table(path).frame):,} rows"
    except FileError as error:
        outcome = error.cause
    seconds = time.process_time() - started
    # Unlike getrusage's figure, this peak is not inherited from the parent process.
    peak_kb = int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
    print(json.dumps([outcome, seconds, (peak_kb * 1024 - before.rss) / MEGABYTE]))


def measure(label, path, headroom_mb=0):
    command = [sys.executable, "-m", __spec__.name, str(path), str(headroom_mb)]
    outcome, seconds, megabytes = json.loads(subprocess.check_output(command))
    size = path.stat().st_size / MEGABYTE
    print(f"{label:32} {size:6.1f} MB file {seconds:6.2f} s CPU {megabytes:+6.0f} MB  {outcome}")
    return outcome, seconds


def repeated(frame, rows):
    copies = pd.concat([frame] * -(-rows // len(frame)), ignore_index=True).head(rows)
    return copies.assign(id=range(1, rows + 1))


def growth(folder):
    gaza = read_table(FOLDER / "gaza.xlsx").frame
    savers = {"csv": "to_csv", "xlsx": "to_excel", "parquet": "to_parquet"}
    for kind, save in savers.items():
        seconds = []
        for times in (1, 10):
            path = folder / f"gaza.{kind}"
            getattr(repeated(gaza, times * len(gaza)), save)(path, index=False)
            seconds.append(measure(f"{kind}, {times} × Gaza", path)[1])
        print(f"  ten times the rows took {seconds[1] / seconds[0]:.1f} times as long")
        assert seconds[1] < MOST_GROWTH * seconds[0]
    repeated(gaza.iloc[:, :9], MAX_ROWS).to_csv(folder / "most.csv", index=False)
    measure("csv, the most rows allowed", folder / "most.csv")


def refusals(folder):
    files = OVERSIZED | {
        "too many bytes": lambda: b"1,0\n" * (MAX_BYTES // 4 + 1),
        "too many rows in 200 MB": lambda: b"1,0\n" * (MAX_BYTES // 4),
        "too many columns in 200 MB": lambda: (b"1," * 2047 + b"1\n") * (MAX_BYTES // 4096),
        "one row of 200 MB": lambda: b"1," * (MAX_BYTES // 2),
    }
    for label, content in files.items():
        (folder / "oversized").write_bytes(content())
        outcome, seconds = measure(label, folder / "oversized", HEADROOM_MB)
        assert "limit" in outcome
        assert seconds < MOST_REFUSAL_SECONDS


if __name__ == "__main__":
    if len(sys.argv) > 1:
        read_here(sys.argv[1], int(sys.argv[2]))
    else:
        with tempfile.TemporaryDirectory() as scratch:
            refusals(Path(scratch))
            growth(Path(scratch))
