"""What the benchmarks of the spelling tools share."""
