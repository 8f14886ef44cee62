"""Run the benchmarks named, or all: `python -m benchmarks speed names`."""

import importlib
import sys

BENCHMARKS = "speed", "million", "titles", "names", "weak", "tagging", "pos", "claims"

for name in sys.argv[1:] or BENCHMARKS:
    if name not in BENCHMARKS:
        sys.exit(f"There is no benchmark '{name}'. Choose from: {', '.join(BENCHMARKS)}.")
    module = importlib.import_module(f"{__package__}.{name}")
    print(f"\n## {name}\n\n{module.__doc__}", flush=True)
    module.main()
