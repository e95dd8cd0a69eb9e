"""Speed as ratios against peers, each pair measured in one run: `python -m benchmarks`."""
