"""A synthetic field with a known answer."""
