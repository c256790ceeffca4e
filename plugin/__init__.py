"""The QGIS shell: the plugin and its Processing provider."""
