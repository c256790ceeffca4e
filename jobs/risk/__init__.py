"""The jobs of structural risk."""
