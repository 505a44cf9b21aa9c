"""Populations of known size, and studies of how well they are estimated."""
