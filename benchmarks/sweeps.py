"""A sweep on several cores against one, beside what as many separate processes get from the same machine."""

import subprocess
import sys
import time
from pathlib import Path

from benchmarks.common import FILES, data_parser, print_header, print_row
from seedlab.runtime import core_count

SAMPLE = Path(__file__).parents[1] / "sample_graphs" / "communities-300.txt"
# A user's script, without a __main__ guard. Its clock starts once the graph and the kernels are loaded.
SCRIPT = """
import sys, time, seedlab
path, eta, realizations, threads, rng_seed = sys.argv[1:]
graph = seedlab.load(path)
seedlab.compare(graph, 2, realizations=1, threads=1)
began = time.perf_counter()
done = seedlab.compare(graph, eta, realizations=int(realizations), threads=int(threads), rng_seed=int(rng_seed))
print(time.perf_counter() - began)
for strategy in done.grid["strategy"]:
    print(sum(run["seconds"] for run in done.runs if run["strategy"] == strategy))
"""


def seconds_of(path: Path, eta: str, realizations: int, processes: int, threads: int) -> list[float]:
    """Of the whole scripts, of the slowest one's sweep, and of that sweep's runs of each strategy."""
    began = time.perf_counter()
    command = [sys.executable, "-c", SCRIPT, str(path), eta, str(realizations // processes), str(threads)]
    started = [subprocess.Popen([*command, str(number)], stdout=subprocess.PIPE) for number in range(processes)]
    sweep = max(list(map(float, process.communicate()[0].split())) for process in started)
    return [time.perf_counter() - began, *sweep]


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--repeats", type=int, default=3, help="each figure is the best of so many")
    parser.add_argument("--length", type=float, default=1, help="multiplies the numbers of realizations")
    options = parser.parse_args()
    sweeps = {"300 nodes": (SAMPLE, "20%", 960), "NetHEPT": (options.data / FILES["NetHEPT"], "5%", 16)}
    titles = "one core", "side by side", "separate processes", "share", "without starting up", "a run's `seconds`"
    print_header("graph", "realizations", "cores", *titles)
    for name, (path, eta, usual) in sweeps.items():
        count = round(usual * options.length)
        for cores in sorted({min(2**power, core_count()) for power in range(1, 5)}):
            ways = (1, 1), (1, cores), (cores, 1)
            tries = [[seconds_of(path, eta, count, *way) for way in ways] for _ in range(options.repeats)]
            one, ours, apart = (min(of_way) for of_way in zip(*tries, strict=True))
            gains = (f"{way[0]:.1f} s, {one[0] / way[0]:.2f}×" for way in (ours, apart))
            shares = (f"{apart[part] / ours[part]:.0%}" for part in (0, 1))
            slower = [beside / alone for beside, alone in zip(ours[2:], one[2:], strict=True)]
            print_row(
                name, count, cores, f"{one[0]:.1f} s", *gains, *shares, f"{min(slower):.2f} to {max(slower):.2f}×"
            )


if __name__ == "__main__":
    main()
