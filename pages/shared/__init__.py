"""What the pages share: the visitor's state, background jobs and widgets."""
