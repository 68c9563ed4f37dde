"""Marking a class, and returns that are made to be slow."""

import shutil

from harness import HERE, Bench, heading, require, row

RETURNS = 1000


def slow_form(names: int) -> str:
    parameters = [f"x{number}" for number in range(names)]
    return ("Variant: 1\nProblem 2\nDerivation:\n"
            f"{{}} |- (lambda ({' '.join(parameters)}) {'1 ' * names}) : ? by Procedure\n ?\n"
            + " G |- 1 : ? by ?\n" * names
            + f"where G = {{y : T, {', '.join(f'{name} : T' for name in parameters[1:])}}}\n")


def run(bench: Bench) -> None:
    worksheet = HERE / "worksheet.yaml"
    folder = bench.folder / "class"
    shutil.rmtree(folder, ignore_errors=True)
    roster = bench.write("class.csv", "ID\n" + "".join(f"{5000 + n}\n" for n in range(RETURNS)))
    record = ["--roster", str(roster), "--issued", str(bench.folder / "issued.csv")]
    bench.first_run([bench.vdash, "worksheet", worksheet, *record, "-o", folder])
    for key in (folder / "keys").iterdir():
        key.write_text(key.read_text("utf-8").replace("Answer key, ", ""), "utf-8")
    heading("work", "time", "memory")
    ways: dict[str, list[str]] = {f"{RETURNS:,} returns, each variant drawn again": [],
                                  f"{RETURNS:,} returns, with a roster's record": record}
    for title, options in ways.items():
        figures = bench.measure("verify", "--worksheet", worksheet, *options, "-f", "csv",
                                folder / "keys")
        require(figures.output.count(",18,18,") == RETURNS, "every key earns full marks")
        row(title, *figures.cells())
    start = "Variant: 1\nProblem 2\nDerivation:\n"
    for title, text, status in (("a form with 500 open premises", slow_form(500), 1),
                                ("a form with 5,000", slow_form(5000), 1),
                                ("250 KB of unreadable lines", start + "(( |- by\n" * 28000, 1),
                                ("one line of 60 MB", start + "x" * 60_000_000, 2)):
        row(title, *bench.measure("verify", "--worksheet", worksheet, bench.write("bad.txt", text),
                                  status=status).cells())
