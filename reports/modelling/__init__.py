"""The reports of seismic-guided modelling."""
