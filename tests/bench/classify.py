"""Prints the milliseconds that rustdl takes to read and classify a file, with its own time limits lifted."""

import sys
import time

import rustdl

start = time.perf_counter()
rustdl.classify(sys.argv[1], per_pair_timeout_ms=0, global_timeout_ms=0)
print(1000 * (time.perf_counter() - start))
