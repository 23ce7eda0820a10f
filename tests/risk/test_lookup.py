import re
from fractions import Fraction

import pytest

from tests.conftest import SHARED
from tests.plants import APPROVED, LOOKUP, stack_test
from tracker.risk.lookup import cell_at
from tracker.workspace import Workspace

TABLES = [
    ("pcwp-2004", "table-3", "DDDD-appendix-B-2004.txt", 0),
    ("pcwp-2004", "table-4", "DDDD-appendix-B-2004.txt", 1),
    *(
        (f"boiler-{year}", f"table-{2 + nth}", f"DDDDD-appendix-A-{year}.txt", nth)
        for year in (2004, 2005)
        for nth in (0, 1)
    ),
]
HEIGHTS = [5, 10, 20, 30, 40, 50, 60, 70, 80, 100, 200]
DISTANCES = [0, 50, 100, 150, 200, 250, 500, 1000, 1500, 2000, 3000, 5000]
HAIR = Fraction(1, 10**20)


@pytest.fixture(scope="module")
def programs():
    return Workspace().rulebook.programs


@pytest.mark.parametrize(("program", "name"), [each[:2] for each in TABLES])
def test_every_cell_is_reached_at_and_just_under_its_edges(programs, program, name):
    table = programs[program].tables[name]
    for row, (low, high) in enumerate(zip(HEIGHTS, [*HEIGHTS[1:], 10_000], strict=True)):
        for column, (near, far) in enumerate(zip(DISTANCES, [*DISTANCES[1:], 100_000], strict=True)):
            heights = [Fraction(low), high - HAIR, *([Fraction(0), low - HAIR] if row == 0 else [])]
            for cell in (
                cell_at(table, height, distance) for height in heights for distance in (Fraction(near), far - HAIR)
            ):
                assert (cell.height_m, cell.distance_m, cell.limit) == (low, near, table.rows[row][column + 1])


@pytest.mark.parametrize(("program", "name", "file", "nth"), TABLES)
def test_the_tables_are_the_regulations(programs, shared_data, program, name, file, nth):
    lines = [line.split() for line in (SHARED / "regulation" / file).read_text(encoding="utf-8").splitlines()]
    printed = [cells for cells in lines if len(cells) == 13 and re.fullmatch(r"[1-9]\d*", cells[0])][11 * nth :][:11]
    assert [list(row) for row in programs[program].tables[name].rows] == [list(map(Fraction, row)) for row in printed]


def mill(stack, basis="boundary"):
    demonstration = f"id: LR, program: pcwp-2004, method: lookup, distance_basis: {basis}, {APPROVED}"
    return LOOKUP | {"stacks": [f"id: S1, {stack}"], "demonstrations": [demonstration], "tests": []}


def formaldehyde(rate):
    return [stack_test("2020-01-10", "formaldehyde", rate)]


@pytest.mark.parametrize(
    ("rate", "status", "warned"), [(1, "eligible", False), (1.1, "ineligible", True), (1.2, "ineligible", False)]
)
def test_the_disputed_cell_warns_only_where_it_decides(judge, rate, status, warned):
    seen = judge("2021-01-01", mill("height: 30 m, boundary_distance: 3000 m"), tests=formaldehyde(rate))
    assert (seen.status, "disputed" in seen.messages("caution")) == (status, warned)


class TestResidenceDistance:
    STACK = "height: 30 m, boundary_distance: 260 m, residence_distance: 1200 m"

    def test_it_serves_table_3_only_and_warns(self, judge):
        seen = judge("2021-01-01", mill(self.STACK, "residence"), tests=formaldehyde(0.7))
        assert [float(each.limit) for each in seen.demonstration().criteria] == [9.49e-6, 2.36, 2.36]
        assert seen.status == "eligible"
        assert "not at the property boundary" in seen.messages("caution")

    def test_it_is_not_the_default(self, judge):
        assert judge("2021-01-01", mill(self.STACK), tests=formaldehyde(0.7)).status == "ineligible"

    @pytest.mark.parametrize(
        ("basis", "metres", "effect"),
        [
            ("residence", 1000, "none"),
            ("residence", 999, "basis_changed"),
            ("residence", 499, "lost"),
            ("boundary", 499, "none"),
        ],
    )
    def test_a_nearer_home_is_a_population_shift(self, judge, basis, metres, effect):
        nearer = [f"id: S1, from: 2022-01-01, residence_distance: {metres} m"]
        rate = 0.62 if basis == "residence" else 0.5
        seen = judge("2023-01-01", mill(self.STACK, basis), tests=formaldehyde(rate), stacks=nearer)
        assert seen.findings("population_shift") == [("2022-01-01", effect)]
        assert seen.findings("process_change") == []
        assert seen.duties("comply") == ([("2025-01-01", "open")] if effect == "lost" else [])

    @pytest.mark.parametrize(("rate", "status"), [(0.5, "eligible"), (0.7, "unknown")])
    def test_without_it_only_the_boundary_can_pass(self, judge, rate, status):
        base = mill("height: 30 m, boundary_distance: 260 m", "residence")
        assert judge("2021-01-01", base, tests=formaldehyde(rate)).status == status
