"""Well data: logs, time-depth tables and deviation surveys."""
