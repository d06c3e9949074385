"""Benchmarks. Each prints ratios to a peer or baseline measured in the same run; see docs/benchmarks.md."""
