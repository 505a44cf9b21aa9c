"""What the cells say: lists, counts, IDs, numbers, dates and categories."""
