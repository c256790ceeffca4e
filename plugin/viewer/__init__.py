"""The seismic viewer. Only `launcher` is imported as the plugin starts."""
