"""Making worksheets."""

import shutil

from harness import HERE, Bench, heading, require, row


def run(bench: Bench) -> None:
    folder = bench.folder / "variants"
    shutil.rmtree(folder, ignore_errors=True)
    figures = bench.measure("worksheet", HERE / "worksheet.yaml", "--variants", "300",
                            "--seed", "1", "-f", "latex", "-o", folder)
    require(len(list(folder.rglob("*.tex"))) == 600, "there are 300 handouts and 300 keys")
    heading("work", "time", "memory")
    row("LaTeX for 300 variants, with keys", *figures.cells())
