"""Small count tables for tests of the estimator."""

import pandas as pd

# Jamaluddine et al., Lancet 2025.
GAZA_COUNTS = {
    "001": 1469,
    "010": 5104,
    "011": 351,
    "100": 19048,
    "101": 1173,
    "110": 1929,
    "111": 197,
}


def counts_frame(counts):
    """A count table with lists a, b, c and so on, from people by profile."""
    rows = [
        dict(zip("abcdef", map(int, digits), strict=False), n=n) for digits, n in counts.items()
    ]
    return pd.DataFrame(rows)


def kinds_frame(kinds):
    """A count table from people by (profile, value of x), with None for a blank."""
    parts = [counts_frame({digits: n}).assign(x=x) for (digits, x), n in kinds.items()]
    return pd.concat(parts, ignore_index=True)


def expanded(frame, count="n"):
    """The same table with a row a person."""
    return frame.loc[frame.index.repeat(frame[count])].drop(columns=count).reset_index(drop=True)
