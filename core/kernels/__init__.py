"""The tools that hot loops are written and run with."""
