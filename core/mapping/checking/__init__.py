"""Whether a mapping fits the table, and the questions that its structure raises."""
