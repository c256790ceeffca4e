"""What the algorithms stand on: their base class, parameters, layers in and out, and styles."""
