"""What drilled prospects say of the chances and the maps that were made before them."""
