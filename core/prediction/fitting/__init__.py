"""What is learnt from held-out wells: the settings, the correction and the error."""
