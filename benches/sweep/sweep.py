"""Times the library beside its peers over a grid, and prints the worst cells first. `make bench-sweep` runs it.

Each timer is a process, which reads a case as `operation p length budget; modulus; source modulus`. It answers `none`,
or three lines: `ready` once its operands stand, the seconds of its first call, and the best seconds of repeated calls
within the budget. A native timer counts the building of the field in the first call. All draw the same operands.
"""

import argparse
import json
import math
import os
import re
import select
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from grid import PRIMES, Cell, modulus, series

import faast

# Each of our timers, and the peers that it is compared with.
RIVALS = {"rust": ("flint", "ntl", "pari"), "faast": ("python-flint", "galois")}
LEVEL = 0.9
# A peer that is this many times slower, on a call of a millisecond or more, is not run on larger sizes.
HOPELESS = 8
# A cell is flagged if it is this many times slower than at the next larger p, or at the next larger size.
CLIFF = 3
# A first call that is shorter shows the processor's caches more than the library.
LEAST_FIRST_CALL = 1e-3
# The timers take turns this often on a small cell, so that each meets the machine at its quietest.
ROUNDS = 4
SMALL_SIZE, SMALL_SECONDS = 30000, 3e-3


class Time(NamedTuple):
    """Seconds, or infinity for a call that was cut off."""

    first: float
    best: float


Results = dict[Cell, dict[str, Time]]
CUT_OFF = Time(math.inf, math.inf)


class Timer:
    def __init__(self, command: list[str]) -> None:
        self.command = command
        self.process: subprocess.Popen[bytes] | None = None

    def line(self, seconds: float) -> str | None:
        assert self.process and self.process.stdout
        if select.select([self.process.stdout], [], [], seconds)[0]:
            line = self.process.stdout.readline().decode().strip()
            if not line:
                raise RuntimeError(f"{self.command} has failed")
            return line
        self.process.kill()
        self.process.wait()
        self.process = None
        return None

    def measure(self, request: str, limit: float) -> Time | None:
        if self.process is None:
            self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        assert self.process.stdin
        self.process.stdin.write(request.encode())
        ready = self.line(120 if "vector" in request else 1 + 4 * limit)
        if ready == "none":
            return None
        first = ready and self.line(limit)
        return Time(float(first), float(self.line(0.25 + 2 * limit) or first)) if first else CUT_OFF


def run(cells: list[Cell], timers: dict[str, Timer], budget: float, limit: float) -> Results:
    """One series, until its calls would pass the limit."""
    results: Results = {}
    given_up: set[str] = set()
    for cell in cells:
        if results:
            previous, times = list(results.items())[-1]
            if min((time.best for time in times.values()), default=0) * cell.size() / previous.size() > limit:
                break
        p = PRIMES.get(cell.prime) or int(cell.prime)
        source = modulus(p, cell.length, 1) if cell.operation.startswith("embed") else []
        lists = "; ".join(" ".join(map(str, words)) for words in (modulus(p, cell.degree), source))
        request = f"{cell.operation} {p} {cell.length} {budget}; {lists}\n"
        answers = {
            name: CUT_OFF if name in given_up else timer.measure(request, limit) for name, timer in timers.items()
        }
        results[cell] = times = {name: time for name, time in answers.items() if time}
        quick = [name for name, time in times.items() if time.best < SMALL_SECONDS and cell.size() <= SMALL_SIZE]
        for name in quick * (ROUNDS - 1):
            again = timers[name].measure(request, limit) or CUT_OFF
            times[name] = Time(times[name].first, min(times[name].best, again.best))
        given_up |= {name for name, time in times.items() if time == CUT_OFF}
        for ours in RIVALS.keys() & times.keys():
            behind = max(1e-3, HOPELESS * times[ours].best)
            given_up |= {peer for peer in RIVALS[ours] if peer in times and times[peer].best > behind}
    return results


class Ratio(NamedTuple):
    """The peer's time over ours."""

    speed: float
    cell: Cell
    ours: str
    seconds: float
    peer: str


def ratios(results: Results, limit: float, first: bool = False, only: str | None = None) -> Iterator[Ratio]:
    """Beside the fastest peer, or `only` one. A call of ours that was cut off counts as the limit."""
    for cell, times in results.items():
        for ours, rivals in RIVALS.items():
            peers = [(times[peer][not first], peer) for peer in rivals if peer in times and only in (None, peer)]
            if ours in times and peers and min(times[ours][not first], min(peers)[0]) < math.inf:
                seconds = times[ours][not first] if times[ours] != CUT_OFF else max(limit, min(peers)[0])
                yield Ratio(min(peers)[0] / seconds, cell, ours, seconds, min(peers)[1])


def cliffs(results: Results) -> Iterator[tuple[float, Cell, Cell]]:
    ours = {cell: times["rust" if "rust" in times else "faast"].best for cell, times in results.items()}
    cells, larger_prime = list(ours), dict(zip(PRIMES, list(PRIMES)[1:], strict=False))
    for cell, after in zip(cells, [*cells[1:], None], strict=True):
        neighbours = [cell._replace(prime=larger_prime.get(cell.prime, ""))]
        neighbours += [after] if after and after[:2] == cell[:2] and after.size() > cell.size() >= 2 else []
        for other in neighbours:
            if other in ours and CLIFF * ours[other] < ours[cell] < math.inf:
                yield ours[cell] / ours[other], cell, other


def report(results: Results, limit: float, shown: int) -> None:
    def table(title: str, rows: list[Ratio]) -> None:
        print(f"\n{title}")
        for row in sorted(row for row in rows if row.speed < LEVEL)[:shown]:
            print(f"{row.speed:6.2f}  {row.cell!s:48} {row.ours:6} {row.seconds * 1e6:12,.3f} µs  {row.peer}")

    table("The worst cells: our speed over the fastest peer's", list(ratios(results, limit)))
    firsts = [row for row in ratios(results, limit, first=True) if row.ours == "rust"]
    table("The worst first calls", [row for row in firsts if row.seconds > LEAST_FIRST_CALL])
    print("\nCells far slower than a neighbour")
    for times, cell, other in sorted(cliffs(results), reverse=True)[:shown]:
        print(f"{times:6.1f}  {cell!s:48} beside {other}")
    print(f"\n| Beside | Cells | Ahead | At {LEVEL} or more | Median speed |\n|---|--:|--:|--:|--:|")
    for peer in (*(peer for rivals in RIVALS.values() for peer in rivals), None):
        if speeds := sorted(row.speed for row in ratios(results, limit, only=peer)):
            shares = " | ".join(f"{sum(speed >= least for speed in speeds) / len(speeds):.0%}" for least in (1, LEVEL))
            print(f"| {peer or 'the fastest'} | {len(speeds)} | {shares} | {speeds[len(speeds) // 2]:.2g} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("programs", type=Path, help="the folder of the timers rust, flint, ntl and pari")
    parser.add_argument("--full", action="store_true", help="more sizes, and calls of up to 2 s")
    parser.add_argument("--only", default="", help="a regular expression for the cells, as they are printed")
    parser.add_argument("--without", nargs="*", default=[], help="timers to leave out")
    parser.add_argument("--limit", type=float, help="the seconds after which a call is cut off")
    parser.add_argument("--show", type=int, default=40, help="the rows of each list")
    parser.add_argument("--times", action="store_true", help="print every time too")
    parser.add_argument("--save", type=Path, help="a file for every time, as JSON")
    options = parser.parse_args()
    budget, limit = (0.005, options.limit or 2.0) if options.full else (0.0005, options.limit or 0.1)
    # The cores of a shared machine differ in speed, so all timers get the same one.
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    timers = {name: Timer([str(options.programs / name)]) for name in ("rust", *RIVALS["rust"])}
    script = str(Path(__file__).with_name("timers.py"))
    timers |= {name: Timer([sys.executable, script, name]) for name in ("faast", *RIVALS["faast"])}
    timers = {name: timer for name, timer in timers.items() if name not in options.without}
    print(f"packed kernel on {faast.instruction_set()}")
    results: Results = {}
    for cells in series(options.full):
        chosen = [cell for cell in cells if re.search(options.only, str(cell))]
        if chosen and sys.stderr.isatty():
            print(f"\r{chosen[0]!s:60}", end="", file=sys.stderr)
        results |= {cell: times for cell, times in run(chosen, timers, budget, limit).items() if times.keys() & RIVALS}
    if options.save:
        options.save.write_text(json.dumps(list(results.items())))
    for cell, times in results.items() if options.times else ():
        print(f"{cell!s:44}", *(f"{name} {time.best * 1e6:,.3f} µs" for name, time in times.items()), sep="  ")
    report(results, limit, options.show)


if __name__ == "__main__":
    main()
