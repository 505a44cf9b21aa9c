"""Uncounted as it is installed: the library is `uncounted.core`."""
