"""Arrays, and running work on several cores or a cluster. It knows nothing of lists."""
