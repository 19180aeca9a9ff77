"""Runs a command, and prints its seconds, its peak memory in MB and its lines of output.

A child's peak counts the memory of the process that starts it, so this one imports little.
"""

import resource
import subprocess
import sys
import time

if __name__ == "__main__":
    start = time.perf_counter()
    output = subprocess.run(sys.argv[1:], capture_output=True, check=True).stdout
    seconds = time.perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6, output.count(b"\n"))
