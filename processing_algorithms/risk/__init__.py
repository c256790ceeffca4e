"""The Structural risk group."""
