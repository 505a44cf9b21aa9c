"""Latent classes: another model of how lists overlap, for which empty overlaps are no obstacle."""

from .fitting import fit_latent_classes
from .result import LatentClasses, LatentSettings, Stratum

__all__ = ["LatentClasses", "LatentSettings", "Stratum", "fit_latent_classes"]
