import hashlib
from pathlib import Path

import pytest

from tests.reports.mill import PLANT, add, by_id, done, text_of

REPORT = ("report", "demonstration", "mill")
BOILER = """\
facility: {id: mill, name: Steam Plant, timezone: America/Chicago}
stacks: [{id: S1, height: 30 m, boundary_distance: 260 m}]
units: [{id: B1, subpart: DDDDD, stacks: [S1], heat_input: 100 MMBtu/hr}]
tests: [{date: 2006-01-10, unit: B1, pollutant: manganese, method: "29", runs: [1e-4, 2e-4, 3e-4], rate_unit: lb/MMBtu}]
dose_response: [{pollutant: manganese, posted: 2004-01-01, rfc: 0.05 ug/m3}]
receptors: [{id: home, kind: residence}]
dispersion: [{receptor: home, stack: S1, annual: 2}]
demonstrations: [{id: H, program: PROGRAM, method: site-specific, alternative: manganese, submitted: 2006-08-01}]
"""


def missing(cli, *options):
    return {
        item["id"]: item["missing"]
        for item in done(cli(*REPORT, "--json", *options)).json["checklist"]
        if item["missing"]
    }


def attach(cli, name, *options):
    Path(name).write_bytes(b"\x00\xff" + name.encode())
    return cli("attach", "mill", name, *options)


@pytest.mark.parametrize("suffix", [".pdf", ".html"])
def test_the_pages_hold_the_basis_and_not_what_came_later(plant, suffix):
    add(plant, "stacks: [{id: S1, from: 2021-01-01, height: 45 m}]")
    done(plant(*REPORT, "--out", f"report{suffix}"))
    text = text_of(f"report{suffix}")
    assert "6.5e-06 7.74e-06 Met" in text  # 0.5 lb/hr times 1.3e-5, against Table 3
    assert f"{0.5 / 9.8:.4g} 2.36 Met" in text  # against Table 4
    assert "mean = (0.4 + 0.5 + 0.6) / 3 = 0.5 lb/hr" in text
    assert "S1 vertical 30 m 2 m2 250 degF 15 m/s 260 m" in text
    assert "height of S1: at least 30 m" in text
    assert "45 m" not in text
    assert "1.5e-05" not in text


def test_attachments_complete_the_checklist(plant):
    assert missing(plant).keys() == {"8(a)(2)(iii)", "8(a)(3)"}
    done(attach(plant, "plan.png", "--kind", "Plot plan"))
    done(attach(plant, "test.pdf", "--kind", "test-report", "--demonstration", "lr-1"))
    report = done(plant(*REPORT, "--json", "--final")).json
    assert report["state"] == "final"
    assert by_id(report["attachments"])["D1"]["sha256"] == hashlib.sha256(Path("plan.png").read_bytes()).hexdigest()


def test_another_demonstrations_attachment_does_not_count(plant):
    add(plant, "demonstrations: [{id: LR-2, program: pcwp-2004, method: lookup}]")
    done(attach(plant, "plan.png", "--kind", "plot-plan", "--demonstration", "LR-1"))
    assert "several demonstrations" in plant(*REPORT).err
    assert "8(a)(2)(iii)" not in missing(plant, "--demonstration", "LR-1")
    assert missing(plant, "--demonstration", "LR-2").keys() == {"8(a)(2)(iii)", "8(a)(3)", "8(a)(5)"}


def test_the_checklist_names_missing_data(empty):
    add(empty, PLANT.replace(", area: 2 m2", "").replace("biofilter, not_emitted: others", "biofilter"))
    found = missing(empty)
    assert found["8(a)(2)(ii)"] == ["No area for S1."]
    assert "acrolein" in found["8(a)(3)"][0]
    assert "The cancer criterion cannot be told." in found["8(b)(4)"]


@pytest.mark.parametrize("program", ["boiler-2004", "boiler-2005"])
def test_a_site_specific_boiler_needs_its_model_documents(empty, program):
    add(empty, BOILER.replace("PROGRAM", program))
    assert {item for item in missing(empty, "--out", "report.pdf") if item.startswith("8(c)")} == {
        f"8(c)({n})" for n in (1, 2, 3, 4)
    }
    hazard = 2e-4 * 100 * 453.59237 / 3600 * 2 / 0.05
    assert f"{hazard:.4g} 1 Met" in text_of("report.pdf")


def test_an_attachment_comes_back_as_it_was_and_is_stored_once(plant):
    for _ in range(2):
        done(attach(plant, "plan.png", "--kind", "plot-plan"))
    assert [each["id"] for each in done(plant("documents", "mill", "--json")).json] == ["D1"]
    original = Path("plan.png").read_bytes()
    Path("plan.png").write_bytes(b"edited since")
    assert "--force" in plant("fetch", "mill", "D1").err
    done(plant("fetch", "mill", "d1", "--force"))
    assert Path("plan.png").read_bytes() == original


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ((), "--kind"),
        (("--kind", "plot-plam"), "plot-plan"),
        (("--kind", "other", "--demonstration", "LR-7"), "LR-1"),
        (("absent.pdf", "--kind", "other"), "no such file"),
        (("empty.pdf", "--kind", "other"), "empty"),
    ],
)
def test_a_bad_attachment_stores_nothing(plant, options, words):
    Path("empty.pdf").touch()
    outcome = attach(plant, "plan.png", *options)
    assert (outcome.status, words in outcome.err) == (2, True)
    assert done(plant("documents", "mill", "--json")).json == []
