"""Sentences and tables for the numbers and codes of `core.nuisance` and `core.inference`.

The terminal, the pages and the reports all take their words for an estimate from here.
"""
