"""The weights of the wells at each level of each trace: the kriging of equivalent models."""
