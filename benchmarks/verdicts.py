"""How often the checker is right about generated programs: python -m benchmarks.verdicts [COUNT] [--show]"""

import argparse
import statistics
import sys
from collections.abc import Callable

from benchmarks.students.cases import Case, case
from benchmarks.students.harder_cases import harder_case
from benchmarks.students.outcomes import outcome, rates


def dump(seed: int, make: Callable[[int], Case]) -> None:
    """The log goes to standard output and the rest to standard error, so that the log can be saved alone."""
    one = make(seed)
    print(f"{one}\nfunction: {one.function}\nsettings: {one.settings}\nstart: {one.start}", file=sys.stderr)
    print(one.log, end="")
    print(outcome(seed, make), file=sys.stderr)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", nargs="?", type=int, default=400, help="how many logs to check")
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--show", action="store_true", help="list each failing seed, and why")
    parser.add_argument("--dump", type=int, metavar="SEED", help="print one seed's log and settings")
    parser.add_argument("--harder", action="store_true", help="logs with more or fewer calls, and unlisted slips")
    options = parser.parse_args()
    make = harder_case if options.harder else case
    if options.count < 1:
        parser.error("the count must be at least 1")
    if options.dump is not None:
        dump(options.dump, make)
        return
    outcomes = [outcome(options.first_seed + at, make) for at in range(options.count)]
    measured = rates(outcomes)
    for name, rate in ((name, rate) for name, rate in measured.items() if rate.among):
        print(f"{name:42}{len(rate.among) - len(rate.failures):5} of {len(rate.among):<5}{rate.share:7.1%}")
        if options.show:
            print("".join(f"    {one}\n" for one in rate.failures), end="")
    print(f"wrong programs passed: {len(measured['visible slips not passed'].failures)}")
    unseen = sum(bool(one.case.printer.program.slip) and not one.blamable for one in outcomes)
    print(f"slips not counted, since the log does not clearly show them: {unseen}")
    median, slowest = statistics.median(one.seconds for one in outcomes), max(outcomes, key=lambda one: one.seconds)
    print(f"time: median {median:.2f} s, slowest {slowest.seconds:.2f} s (seed {slowest.case.seed})")


if __name__ == "__main__":
    main()
