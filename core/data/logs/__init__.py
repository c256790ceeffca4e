"""What a well's logs and path are, before they meet the seismic."""
