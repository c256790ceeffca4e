"""Making and cleaning maps: kriging, priority gridding, wavelets and smoothing."""
