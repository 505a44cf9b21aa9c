"""From what the user hands over to the one table that is mapped: reading, joining, filtering."""
