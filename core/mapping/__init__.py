"""From a table of cells to lists and covariates."""
