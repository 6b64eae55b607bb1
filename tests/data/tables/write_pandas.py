"""Writes one small synthetic network as pandas and XlsxWriter do by default. Run it in this folder."""

from datetime import timedelta
from pathlib import Path

import numpy as np
import pandas as pd

nodes, trips, links = (pd.read_csv(f"{name}.csv") for name in ("nodes", "trips", "links"))
ids = dict(zip(nodes["name"], nodes["zone_id"], strict=True))
names = list(ids)


def write(name: str, table: "pd.DataFrame | pd.Series", workbook: bool = False) -> None:
    table.to_csv(f"{name}.csv")
    if workbook:
        table.to_excel(f"{name}.xlsx")


for kind, rows in (("names", trips), ("ids", trips.replace(ids))):
    pivot = rows.pivot_table(index="origin", columns="destination")
    sums = rows.groupby(["origin", "destination"]).sum()
    wide = rows.pivot(index="origin", columns="destination", values="trips")
    write(f"flow-pandas-{kind}-frame", rows)
    write(f"flow-pandas-{kind}-pivot-table", pivot, workbook=True)
    write(f"flow-pandas-{kind}-margins", rows.pivot_table("trips", "origin", "destination", margins=True))
    write(f"flow-pandas-{kind}-pivot", wide)
    write(f"flow-pandas-{kind}-pivot-by-destination", rows.pivot_table(index="destination", columns="origin"))
    write(f"flow-pandas-{kind}-groupby", sums, workbook=True)
    write(f"flow-pandas-{kind}-agg", rows.groupby(["origin", "destination"]).agg(["sum"]))
    write(f"flow-pandas-{kind}-reset-index", wide.reset_index())
    write(f"flow-pandas-{kind}-stack", wide.rename_axis(index=None, columns=None).stack().dropna())
    write(f"flow-pandas-{kind}-stack-reset", wide.rename_axis(index=None, columns=None).stack().reset_index())
    write(f"flow-pandas-{kind}-melt", wide.rename_axis(index=None, columns=None).reset_index().melt("index"))
    Path(f"flow-pandas-{kind}-pivot-printed.txt").write_text(wide.to_string() + "\n")
    Path(f"flow-pandas-{kind}-groupby-printed.txt").write_text(sums.to_string() + "\n")

full = trips.pivot(index="origin", columns="destination", values="trips").reindex(index=names, columns=names)
write("flow-pandas-array", pd.DataFrame(full.to_numpy()))
np.savetxt("flow-numpy.txt", full.to_numpy(), header="Trips between the five places")

minutes = links.set_index(["origin", "destination"])["minutes"]
durations = minutes.map(lambda value: timedelta(minutes=value)).rename("duration")
write("time-pandas-timedelta", durations)
with pd.ExcelWriter("time-xlsxwriter-clock.xlsx", engine="xlsxwriter") as book:
    (minutes.unstack() / 1440).to_excel(book)
    book.sheets["Sheet1"].set_column(1, 5, None, book.book.add_format({"num_format": "[h]:mm"}))
write("nodes-pandas", nodes, workbook=True)
