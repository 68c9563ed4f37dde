"""vdash beside the rules of l5 written directly in SWI-Prolog."""

import subprocess

from harness import HERE, Bench, Command, heading, require, row

ONE_PROGRAM = "(lambda ((k : number)) : boolean (< k 9))\n"


def race(bench: Bench, peer: str, command: Command, rounds: tuple[int, int]) -> None:
    races = [("10,000 programs", "check", bench.programs(10_000)),
             ("a first tree, from a cold start", "derive", ONE_PROGRAM)]
    for (title, subcommand, text), count in zip(races, rounds):
        programs = bench.write("programs.l5", text)
        ours = bench.first_run([bench.vdash, subcommand, programs])
        theirs = bench.first_run([*command, programs])
        require(theirs.output.splitlines() == bench.answers("type", "check", programs),
                f"{peer} and vdash give the same types")
        # They take turns, so that a change in the machine's load falls on both alike.
        for _ in range(count):
            ours.time_again()
            theirs.time_again()
        heading(title, "time", "memory", "times as long as vdash")
        for name, figures in ((f"`vdash {subcommand}`", ours), (peer, theirs)):
            row(name, *figures.cells(), f"{figures.seconds / ours.seconds:.1f}")


def run(bench: Bench) -> None:
    print(subprocess.check_output(["swipl", "--version"], text=True).strip())
    race(bench, "SWI-Prolog", ["swipl", "-O", HERE / "l5.pl"], rounds=(11, 41))
