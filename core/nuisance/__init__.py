"""Learners, folds and the cross-fitted probabilities that the score needs."""
