"""frpxl design, against checking its output afresh and against checking every layout."""

import csv
from itertools import combinations

import numpy as np
import pytest

from tests.design import members
from tests.design.members import GLASS, as_text, checked, passing_volumes, spaced
from tests.support import command

SHARED = GLASS | {"cover": 25, "dead": 1.5}


def design(folder, check, text, *flags, out="out.csv"):
    (folder / "in.csv").write_text(text, encoding="utf-8")
    ran = command("design", check, folder / "in.csv", "--out", folder / out, *flags)
    assert (folder / "in.csv").read_text(encoding="utf-8") == text
    return ran


def rows_in(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def as_csv(rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    return "\n".join([",".join(names), *(",".join(str(row.get(name, "")) for name in names) for row in rows)])


@pytest.mark.parametrize(
    ("check", "member", "out"), [("slab", members.slab, "out.csv"), ("beam", members.beam, "out.xlsx")]
)
def test_the_output_checks_again_as_pass(tmp_path, check, member, out):
    ran = design(tmp_path, check, as_csv([{"mark": f"M{seed}"} | member(seed) for seed in (0, 1, 4, 5, 6, 7)]), out=out)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    assert command("check", check, tmp_path / out).stdout.endswith("6 checked: 6 PASS\n")


def test_given_cells_are_kept_and_a_row_that_is_not_designed_says_why(tmp_path):
    text = (
        "mark,L,h,live,support,bars\n=S1,4500,200,3,,\nS2,4500,200,3,propped,T16-100\n# Level 2\n"
        "S3,8500,200,3,,\nS4,4500,thick,3,,\nS5,4500,200,3,,T8-300\n"
    )
    assert design(tmp_path, "slab", text, "--set", as_text(SHARED)).returncode == 1
    simple, propped, _, long, bad, weak = rows_in(tmp_path / "out.csv")
    lightest = passing_volumes("slab", SHARED | {"L": 4500, "h": 200, "live": 3}, bars=spaced())[0]
    assert (simple["mark"], spaced()[simple["bars"]], simple["bars_top"]) == ("'=S1", pytest.approx(lightest), "")
    assert (propped["bars"], propped["status"], propped["bars_top"] in spaced()) == ("T16-100", "PASS", True)
    assert (long["bars"], long["status"]) == ("", "ERROR")
    assert "long-term deflection governs" in long["notes"]
    assert bad["notes"].startswith("h ")
    assert "Af" not in bad["notes"]
    assert (weak["bars"], weak["status"]) == ("T8-300", "FAIL")


def test_a_results_file_can_be_designed_again(tmp_path):
    design(tmp_path, "slab", "L,h,live,support\n4500,200,3,simple\n", "--set", as_text(SHARED))
    edited = (tmp_path / "out.csv").read_text(encoding="utf-8").replace("simple", "propped")
    assert design(tmp_path, "slab", edited, "--set", as_text(SHARED)).returncode == 0
    assert rows_in(tmp_path / "out.csv")[0]["bars_top"] in spaced()


def test_nothing_is_offered_beside_a_load_that_was_not_read(tmp_path):
    design(tmp_path, "slab", "L,h,live,partitions [kPa]\n4500,200,3,1\n", "--set", as_text(SHARED))
    [row] = rows_in(tmp_path / "out.csv")
    assert row["bars"] == ""
    assert row["notes"].startswith("no layout is better than REVIEW")
    assert "partitions" in row["notes"]


def test_two_types_are_the_best_pair(tmp_path):
    random = np.random.default_rng(1)
    slabs = [{"L": float(L), "h": 200.0, "live": 3.0} for L in random.integers(25, 53, 20) * 100]
    assert design(tmp_path, "slab", as_csv(slabs), "--set", as_text(SHARED), "--types", 2).returncode == 0
    chosen = [row["bars"] for row in rows_in(tmp_path / "out.csv")]
    results = checked("slab", SHARED, [slab | {"bars": text} for slab in slabs for text in spaced()])
    passes = np.reshape([row["status"] == "PASS" for row in results], (len(slabs), -1))
    volumes = np.where(passes, list(spaced().values()), np.inf)
    assert len(set(volumes.argmin(axis=1))) > 2
    least = min(volumes[:, pair].min(axis=1).sum() for pair in combinations(range(len(spaced())), 2))
    assert len(set(chosen)) == 2
    assert sum(spaced()[text] for text in chosen) == pytest.approx(least)


@pytest.mark.parametrize(("check", "types"), [("slab", 1), ("slab", 3), ("beam", 2)])
def test_every_column_is_held_to_its_types_and_still_passes(tmp_path, check, types):
    random = np.random.default_rng(types)
    shared = GLASS | {"psi": 0.3} | ({"h": 220, "cover": 30} if check == "slab" else {"b": 400, "h": 650, "cover": 40})
    loads = random.uniform(1, 4, (10, 2)) * (1 if check == "slab" else 5)
    rows = [{"spans": f"2x{3000 + 250 * n}", "dead": dead, "live": live} for n, (dead, live) in enumerate(loads)]
    ran = design(tmp_path, check, as_csv(rows), "--set", as_text(shared), "--types", types)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    filled = rows_in(tmp_path / "out.csv")
    for name in ("bars", "bars_top", "stirrups")[: 2 + (check == "beam")]:
        assert 1 <= len({row[name] for row in filled} - {""}) <= types


def test_each_row_gets_the_bars_of_its_own_units_whatever_the_heading(tmp_path):
    text = "units,L,h,live,bars [cm]\nSI,4500,200,3,\nUS,180,8,50 psf,\n"
    shared = "fc=35 MPa; Ef=60 GPa; ffu=1000 MPa; limit=L/240; cover=25 mm; dead=1.5 kPa"
    assert design(tmp_path, "slab", text, "--set", shared).returncode == 0
    metric, us = (row["bars [cm]"] for row in rows_in(tmp_path / "out.csv"))
    assert (metric.removesuffix("mm") in spaced(), us.removesuffix("in") in members.spaced_us()) == (True, True)


def test_a_connection_passes_with_its_moment_either_way(tmp_path):
    text, shared = (
        "c1,d,fc,Ef,Vu,M1,position\n400,220,35,50000,120,30,edge\n400,220,35,50000,120,-30,edge\n",
        "moments=",
    )
    design(tmp_path, "punching", text, "--set", shared + "given")
    each = [spaced()[row["bars"]] for row in rows_in(tmp_path / "out.csv")]
    assert each[0] != each[1]
    assert design(tmp_path, "punching", text, "--set", shared + "unsigned").returncode == 0
    assert [spaced()[row["bars"]] for row in rows_in(tmp_path / "out.csv")] == [max(each)] * 2


COLUMN = {"c1": 400, "c2": 600, "d": 220, "fc": 35, "Ef": 50_000}
LOAD_CASES = [{"Vu": 200, "M1": 0}, {"Vu": 150, "M1": 75}, {"Vu": 260, "M1": 0}]


def lightest_for_all(load_cases):
    passing = set(spaced())
    for case in load_cases:
        results = checked("punching", COLUMN | case, [{"bars": text} for text in spaced()])
        passing &= {text for text, row in zip(spaced(), results, strict=True) if row["status"] == "PASS"}
    return pytest.approx(min(map(spaced().get, passing)))


def test_a_members_rows_of_load_cases_get_one_layout_that_passes_them_all(tmp_path):
    rows = [
        {"mark": mark, "case": f"ULS{n}"} | LOAD_CASES[n] for mark, n in (("C1", 0), ("C2", 0), ("C1", 1), ("C1", 2))
    ]
    assert design(tmp_path, "punching", as_csv(rows), "--set", as_text(COLUMN)).returncode == 0
    chosen = [spaced()[row["bars"]] for row in rows_in(tmp_path / "out.csv")]
    worst = lightest_for_all(LOAD_CASES)
    assert chosen == [worst, lightest_for_all(LOAD_CASES[:1]), worst, worst]
    assert chosen[0] > chosen[1]


def test_a_member_is_not_designed_if_only_some_of_its_rows_give_bars(tmp_path):
    text = "mark,case,Vu,bars\nC1,ULS1,200,16@100\nC1,ULS2,250,\n"
    assert design(tmp_path, "punching", text, "--set", as_text(COLUMN)).returncode == 1
    first, second = rows_in(tmp_path / "out.csv")
    assert (first["bars"], second["bars"]) == ("16@100", "")
    assert "only some of the member's rows give bars" in second["notes"]


def test_actions_from_a_second_file_are_all_passed(tmp_path):
    actions = [{"mark": "C1", "case": f"ULS{n}"} | case for n, case in enumerate([*LOAD_CASES, {"Vu": 0, "M1": 0}])]
    (tmp_path / "actions.csv").write_text(as_csv(actions), encoding="utf-8")
    text = as_csv([{"mark": mark} | COLUMN for mark in ("C9", "C1")])
    assert design(tmp_path, "punching", text, "--actions", tmp_path / "actions.csv").returncode == 1
    without_actions, designed = rows_in(tmp_path / "out.csv")
    assert (without_actions["bars"], "has no actions" in without_actions["notes"]) == ("", True)
    assert (spaced()[designed["bars"]], designed["status"]) == (lightest_for_all(LOAD_CASES), "PASS")


def test_a_section_that_sags_and_hogs_gets_bars_on_both_faces(tmp_path):
    text = "mark,case,Mu,Vu,Ms\nB1,ULS1,120,40,80\nB1,ULS2,-170,110,-115\n"
    shared = "b=350; h=600; cover_stirrups=40; fc=35; Ef=60000; ffu=1000"
    assert design(tmp_path, "design-section", text, "--set", shared).returncode == 0
    first, second = ([row[name] for name in ("bars", "bars_top", "stirrups")] for row in rows_in(tmp_path / "out.csv"))
    assert (first, all(first)) == (second, True)


def test_redesign_replaces_what_is_given_unless_nothing_passes(tmp_path):
    text = "L,h,live,bars,Af,db\n4500,200,3,T25-100,,\n4500,200,3,,3000,20\n8500,200,3,T25-100,,\n"
    assert design(tmp_path, "slab", text, "--set", f"{as_text(SHARED)}; redesign=yes").returncode == 1
    called_out, by_area, long = rows_in(tmp_path / "out.csv")
    lightest = passing_volumes("slab", SHARED | {"L": 4500, "h": 200, "live": 3}, bars=spaced())[0]
    assert [spaced()[row["bars"]] for row in (called_out, by_area)] == pytest.approx([lightest] * 2)
    assert (by_area["Af"], by_area["db"], by_area["status"]) == ("", "", "PASS")
    assert (long["bars"], long["notes"].startswith("no layout passes")) == ("T25-100", True)


def test_practical_lists_are_written_in_the_headings_unit_and_pass(tmp_path):
    text = "spans,h,live,bars [cm]\n5500+3500+5500,220,3 | 2 | 3,\n"
    assert (
        design(tmp_path, "slab", text, "--set", f"{as_text(SHARED)}; prefer=practical; held_down=yes").returncode == 0
    )
    entries = rows_in(tmp_path / "out.csv")[0]["bars [cm]"].split(" | ")
    assert [entry.endswith("mm") for entry in entries] == [True] * 3


@pytest.mark.parametrize("heading", ["Bottom bars", "Btm", "Main reinforcement"])
@pytest.mark.parametrize("cell", ["", "T16-125"])
def test_bars_are_not_added_beside_a_column_that_may_hold_them(tmp_path, heading, cell):
    text = f"mark,L,h,live,{heading}\nS1,4500,200,3,\nS2,4500,200,3,{cell}\n"
    ran = design(tmp_path, "slab", text, "--set", as_text(SHARED))
    assert (ran.returncode, ran.stderr.endswith(f"columns={heading} as bars\n")) == (2, True), ran.stderr
    assert design(tmp_path, "slab", text, "--set", f"{as_text(SHARED)}; columns={heading} as bars").returncode == 0
    first, second = rows_in(tmp_path / "out.csv")
    assert ("bars" in first, second[heading]) == (False, cell or first[heading])


def test_metric_bars_under_us_headings_get_a_warning(tmp_path):
    text = "mark,L [ft],h [in],live [psf]\nS1,14,8,50\n"
    shared = "fc=35 MPa; Ef=60 GPa; ffu=1000 MPa; limit=L/240; cover=25 mm; dead=1.5 kPa"  # bare, they are REVIEW
    assert "for US sizes give units=US" in design(tmp_path, "slab", text, "--set", shared).stdout
