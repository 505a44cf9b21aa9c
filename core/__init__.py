"""Estimate how many people no list recorded."""
