"""Whether chains agree, and how many independent draws they are worth.

These are the rank-normalised, split-chain measures of Vehtari, Gelman, Simpson, Carpenter and
Bürkner (2021). Draws have shape (chains, iterations).
"""

import numpy as np

from ..computing.arrays import Floats

TAILS = (0.05, 0.95)


def rhat(draws: Floats) -> float:
    """The larger of the split R-hats for location and for spread. Near 1, the chains agree."""
    folded = np.abs(draws - np.median(draws))
    variances = (_variances(_halves(_normal_scores(each))) for each in (draws, folded))
    # Chains that never move, each at its own value, get a large but finite R-hat.
    return max(float(np.sqrt(pooled / max(within, 1e-6))) for within, pooled in variances)


def effective_draws(draws: Floats) -> float:
    """The smallest of the effective sample sizes for the bulk and for the two tails."""
    tails = [(draws <= limit).astype(np.float64) for limit in np.quantile(draws, TAILS)]
    return min(_effective_size(each) for each in (_normal_scores(draws), *tails))


def quantile_error(draws: Floats, probability: float) -> float:
    """The Monte Carlo standard error of a quantile."""
    size = _effective_size((draws <= np.quantile(draws, probability)).astype(np.float64))
    reach = 2 * np.sqrt(probability * (1 - probability) / size)
    low, high = np.quantile(draws, np.clip([probability - reach, probability + reach], 0, 1))
    return float(high - low) / 4


def _effective_size(draws: Floats) -> float:
    """From the autocorrelations, summed by Geyer's initial monotone sequence."""
    halves = _halves(draws)
    length = halves.shape[1]
    within, pooled = _variances(halves)
    if pooled == 0:
        return float(halves.size)
    spectrum = np.fft.rfft(halves - halves.mean(axis=1, keepdims=True), 2 * length)
    covariance = np.fft.irfft((np.abs(spectrum) ** 2).mean(axis=0))[:length] / length
    correlation = 1 - (within - covariance) / pooled
    pairs = correlation[: length // 2 * 2].reshape(-1, 2).sum(axis=1)
    time = 2 * np.minimum.accumulate(pairs).clip(min=0).sum() - 1
    return float(halves.size / max(time, 1))


def _halves(draws: Floats) -> Floats:
    length = draws.shape[1] // 2
    return np.vstack([draws[:, :length], draws[:, -length:]])


def _variances(chains: Floats) -> tuple[float, float]:
    """The mean variance within a chain, and the variance that also counts their disagreement."""
    length = chains.shape[1]
    within = float(chains.var(axis=1, ddof=1).mean())
    return within, within * (length - 1) / length + float(chains.mean(axis=1).var(ddof=1))


def _normal_scores(draws: Floats) -> Floats:
    from scipy.special import ndtri

    _, position, ties = np.unique(draws, return_inverse=True, return_counts=True)
    ranks = np.cumsum(ties) - (ties - 1) / 2
    return np.asarray(ndtri((ranks - 3 / 8) / (draws.size + 1 / 4))[position].reshape(draws.shape))
