"""The mapping jobs."""
