"""What belongs to one visitor: their state, jobs, language and privacy."""
