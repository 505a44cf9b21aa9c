"""Latent classes: another model of how lists overlap, for which empty overlaps are no obstacle."""

from .fitting import fit_latent_classes
from .record import LatentSettings, Stratum
from .result import LatentClasses

__all__ = ["LatentClasses", "LatentSettings", "Stratum", "fit_latent_classes"]
