"""Measures Qubake beside its peers. The script "run" prepares and starts this package."""
