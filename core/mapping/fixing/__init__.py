"""The changes to a mapping that errors and questions offer."""
