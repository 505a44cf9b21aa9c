"""The keywords of `estimate`: sorted by the layer that they belong to, and written as flags."""
