"""Which column probably plays which role."""
