"""Saving outputs so that nothing is lost: inputs are never overwritten, and a failed run changes nothing."""
