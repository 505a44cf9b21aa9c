"""Each file format, from its bytes to a grid of cells."""
