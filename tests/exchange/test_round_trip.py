import json
from pathlib import Path

import openpyxl
import pytest

from tests.exchange.facilities import awkward_facility
from tracker.records.tables import TABLES


@pytest.mark.parametrize("seed", range(5))
def test_an_export_reads_back_as_what_is_stored(run, stored, seed):
    Path("given.yaml").write_text(json.dumps(awkward_facility(seed), ensure_ascii=False), encoding="utf-8")
    run("init", "--bare")
    run("import", "given.yaml")
    head, rows = stored()
    assert {row.table for row in rows} == set(TABLES)
    facility = next(row.id for row in rows if row.table == "facility")

    for name in ("out.xlsx", "out.yaml"):
        assert run("export", facility, "--out", name, "--json").json["rows"] == len(rows)
        run("import", name)
        assert stored() == (head, rows)
        run("init", "--bare", "--db", f"{name}.db")
        run("import", name, "--db", f"{name}.db")
        assert stored(f"{name}.db")[1] == rows

    cells = (cell for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet.iter_rows() for cell in row)
    assert not [cell for cell in cells if cell.data_type == "f"]


def test_an_edited_cell_is_the_only_change(run, stored):
    text = "facility: {id: mill, name: Mill, timezone: UTC}\nstacks: [{id: S1, height: 98 ft, boundary_distance: 1 km}]"
    Path("mill.yaml").write_text(text, encoding="utf-8")
    run("init")
    run("import", "mill.yaml")
    _, before = stored()
    run("export", "MILL", "--out", "mill.xlsx")
    book = openpyxl.load_workbook("mill.xlsx")
    assert (book["stacks"]["B1"].value, book["stacks"]["B3"].value) == ("height (ft)", 98)
    book["stacks"]["B3"] = 120
    book.save("mill.xlsx")
    run("import", "mill.xlsx")
    (changed,) = stored()[1] - before
    assert str(changed.height) == "120 ft"
