"""The jobs of seismic-guided modelling."""
