"""Scripts behind the Makefile's targets. None is part of the plugin."""
