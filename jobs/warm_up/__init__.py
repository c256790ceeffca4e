"""Small runs whose only purpose is to compile the kernels ahead of a real one."""
