"""What the seismic viewer reads and works out, with no Qt."""
