"""The sections of the longer pages."""
