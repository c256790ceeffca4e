"""Structural risk: closures, their probability, well outcomes, survey design and cost."""
