"""The jobs that load and look at data."""
