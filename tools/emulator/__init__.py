"""An emulated RP2040 running real CircuitPython, for the benchmarks and the tests."""
