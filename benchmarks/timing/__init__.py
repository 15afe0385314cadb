"""The parts of benchmarks/speed.py, in the order of use: workload, contenders, measure, figures, page."""
