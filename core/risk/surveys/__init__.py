"""The design and the cost of seismic surveys."""
