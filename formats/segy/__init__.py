"""SEG-Y, read and written a block of traces at a time."""
