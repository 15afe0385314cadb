"""The parts of benchmarks/spelling.py."""
