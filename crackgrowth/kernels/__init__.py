"""Numba kernels: floats and arrays in and out. No units, strings, pandas or printing."""
