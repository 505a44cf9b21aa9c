"""The longer sections of single pages."""
