"""The functions that scripts and notebooks call."""

from .estimating import estimate, fit, latent_classes, load
from .reapplying import reapply

__all__ = ["estimate", "fit", "latent_classes", "load", "reapply"]
