"""Runs the chosen parts. Each is a module of this package with a function run(only)."""

import argparse
import importlib
import re

from bench.report import RESULTS

PARTS = ("cost", "simulation", "build", "startup")


def main() -> None:
    parser = argparse.ArgumentParser(prog="run", description="Measures Qubake beside its peers.")
    parser.add_argument("parts", nargs="*", metavar="|".join(PARTS), help="default: all of them")
    parser.add_argument("--only", default="", metavar="REGEX", help="the cases to run, by name")
    arguments = parser.parse_args()
    for part in arguments.parts:
        if part not in PARTS:
            parser.error(f"there is no part '{part}'; choose from {', '.join(PARTS)}")
    try:
        only = re.compile(arguments.only)
    except re.error as error:
        parser.error(f"--only takes a regular expression: {error}")
    for part in arguments.parts or PARTS:
        print(f"== {part} ==", flush=True)
        importlib.import_module(f"bench.{part}").run(only)
    print(f"Tables and plots are in {RESULTS}")


if __name__ == "__main__":
    main()
