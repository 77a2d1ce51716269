"""Nothing passes unread. Each table fails when it is written plainly, which gives the expected figure."""

import csv
import io
import random

import pytest

import frpxl
from frpxl.schedules.options import TO_PASTE

COLUMN = "fc=35; rho=1.2%; Ef=50 GPa"
SIZED = f"c1=400; d=200; {COLUMN}"
BARS = "fc=35; Ef=60 GPa; ffu=1000"
SLAB = f"{BARS}; limit=L/240"


def checked(text, options=COLUMN, check="punching"):
    table = list(csv.reader(io.StringIO(text.replace(" / ", "\n")))) if isinstance(text, str) else text
    found = frpxl.call("FRP_SCHEDULE", check, table, None, options)
    return found if len(found[0]) == 2 else [row for row in found if row[3] not in ("", "status")]


def statuses(*arguments):
    return [row[3] if len(row) > 2 else "refused" for row in checked(*arguments)]


def plainly(**inputs):
    return frpxl.punching(**{"c1": 400, "d": 200, "fc": 35, "rho": 0.012, "Ef": 50_000} | inputs).utilisation


@pytest.mark.parametrize(
    ("text", "inputs"),
    [
        (",mm,mm,kip / mark,c1,d,Vu / C1,400,200,100", {"Vu": "100 kip"}),
        ("mark,c1,d,Vu / C1,400,200,100 / units,mm,mm,kip", {"Vu": "100 kip"}),
        (",,,kip / ,,, / mark,c1,d,Vu / C1,400,200,100", {"Vu": "100 kip"}),
        ("Node,,,Forces [MN] / No.,c1,d,Vu / 1,400,200,0.45", {"Vu": 450}),
        ("mark,c1,d,fc,Vu / ,,,kgf/cm2,tonf / C1,400,200,350,45", {"fc": 34.323275, "Vu": 441.29925}),
        ("mark,Column size,,d,Vu / ,x,y,, / C1,400,600,200,450", {"c2": 600, "Vu": 450}),
        ("mark,Column size,d,fck,Vu / C1,400x600,200,C30/37,450", {"c2": 600, "fc": 30, "Vu": 450}),
        ("mark,c1,d,Step Type,Vu / C1,400,200,Min,120 / ,400,200,Max,450", {"Vu": 450}),
        ("mark,c1,d,Vu / C1,400,200,100 / Max,400,200,450", {"Vu": 450}),
        ("mark,c1,d,Vu / C1,400,200,100 / Total,400,200,450", {"Vu": 450}),
        ("mark,c1,d,Vu / C1,400,200,100 / Column by the stair,400 mm,200 mm,450 kN", {"Vu": 450}),
        ("mark,c1,d,Vu / C1,400,200,100 / Note: transfer column,400,200,450", {"Vu": 450}),
        ("Joint,c1,d,Vu / Text,mm,mm,KN / 7,400,200,450", {"Vu": 450}),
    ],
)
def test_a_table_is_read_as_it_is_meant(text, inputs):
    assert checked(text)[-1][2] == pytest.approx(plainly(**inputs), rel=1e-9)


@pytest.mark.parametrize(
    ("check", "options", "text", "utilisation"),
    [
        ("punching", SIZED, ",,Horizontal,Moment, / Node,Vu kN,Fx kN,Mx kN-m,Mz kN-m / 4,280,1,90,12", 1.5),
        ("punching", SIZED, "mark,Vu,UnbalMu2,UnbalMu3 / Text,kN,kN-m,kN-m / 21,280,12,90", 1.5),
        ("punching", SIZED, "mark,Location,Vu / C2,Edge 2,250", 1.914),
        ("punching", COLUMN, "mark,Column width,Depth,d,Vu / C1,600,250,200,340", 1.023),
        ("punching", "", "mark,c1 (in),d (in),fc (psi),rho (%),Ef (ksi),Vu / C1,16,8,5000,1.2,7250,100", 1.356),
        ("punching", SIZED, "Forces in kips / mark,Vu / C1,100", 1.394),
        ("punching", SIZED, "position,edge / , / mark,Vu / C2,250", 1.914),
        ("punching", SIZED, "Edge columns / mark,Vu / C2,250", 1.914),
        ("slab", f"{SLAB}; L=4400; h=200; cover=25; bars=16@150",
         "DL (kPa),Finishes (kPa),Partitions (kPa),LL (kPa) / 0.5,2,1.5,3", 1.253),
        ("slab", f"{SLAB}; L=5000; h=200; cover=25; d_top=167; dead=1.5; live=3",
         "support,bars,Top reinforcement / fixed,16@150,12@200", 4.162),
        ("flexure", BARS, "b,d,bars,Mu_kNm,Mu_min_kNm / 300,540,4x20,120,-310", 1.311),
        ("punching", SIZED, "mark,Vu,Vu ULS2 / C1,250,450", 1.410),
        ("slab", SLAB, "L,h,cover,Type,bars,dead,live / 1800,200,25,Cant.,12@250,1.5,3", 4.288),
    ],
)  # fmt: skip
def test_what_is_not_read_is_reviewed_and_the_options_offered_read_it(check, options, text, utilisation):
    """The figures are those of the same data under frpxl's own headings, found in an independent review."""
    [row] = checked(text, options, check)
    if row[3] == "FAIL":  # on its own, before the doubt is settled
        assert TO_PASTE in row[6]
    else:
        assert row[3] == "REVIEW"
    [cured] = checked(text, f"{options}; {row[6].partition(TO_PASTE)[2]}", check)
    assert (cured[2], cured[3]) == (pytest.approx(utilisation, abs=5e-4), "FAIL")


@pytest.mark.parametrize(
    ("check", "options", "text"),
    [
        ("punching", SIZED, "mark,Vu,,comment / C1,250,90,"),
        ("punching", SIZED, "mark,Vu,Vu ULS3 / C1,250,450"),
        ("punching", SIZED, "mark,Vu,other / C1,250,90 kNm"),
        ("punching", SIZED, "mark,Vu,Drop panel / C1,250,yes"),
        ("punching", SIZED, "mark,vEd / C1,0.95"),
        ("punching", SIZED, "mark,Vu,FY / C1,250,3"),
        ("punching", SIZED, "C0,450 / mark,Vu / C1,250"),
        ("punching", SIZED, "Slab with fc = 25 MPa / mark,Vu / C1,250"),
        ("punching", SIZED, "mark,position,Vu,M1 / C1,edge,100,10 / ,,230,15"),
        ("punching", SIZED, "mark,position,Vu,M1 / C1,edge,100,10 / C1,,230,15"),
        ("punching", SIZED, "mark,Load case,Vu / C1,Dead,150 / C1,Live,150"),
        ("punching", f"{SIZED}; strict=yes", "mark,Vu,Ratio / C1,250,0.5"),
        ("punching", SIZED, "mark,Vu,Unit / C1,200,kN / C2,200,kip"),
        ("punching", SIZED, "mark,Vu,Remarks / C1,200,Vu in kips"),
        ("punching", SIZED, "mark,Vu,Remarks / C1,200,an edge column by the ramp"),
        ("punching", SIZED, "mark,Vu,Location / C1,200,I / C2,200,E"),
        ("punching", SIZED, "mark,Vu,Edge? / C1,200,Y"),
        ("flexure", f"{BARS}; columns=Bottom bars as bars", "b,d,Bottom bars,Mu / 300,540,4x20,-150"),
        ("flexure", BARS, "b,d,bars,top bars,Mu / 300,540,4x20,2x12,-150"),
    ],
)
def test_a_doubt_makes_its_row_review(check, options, text):
    assert statuses(text, options, check)[-1] == "REVIEW"


@pytest.mark.parametrize(
    ("title", "status"),
    [
        ("Slabs to Eurocode 2", "REVIEW"),
        ("To ACI 440.11-22", "REVIEW"),
        ("To ACI 440.1R-15; concrete to CSA A23.1", "PASS"),
    ],
)
def test_a_title_may_name_a_code_in_its_own_words(title, status):
    assert statuses(f"{title} / mark,Vu / C1,250", SIZED) == [status]


@pytest.mark.parametrize(
    ("title", "cure"),
    [("Options,moments=any", "moments=any"), ("Options,strict=yes", "strict=yes"), ("Units,US", "units=SI")],
)
def test_a_templates_own_settings_are_not_passed_over(title, cure):
    text = f"{title} / , / mark,Vu / C1,250"
    assert (statuses(text, SIZED), statuses(text, f"{SIZED}; {cure}")) == (["REVIEW"], ["PASS"])


def test_a_job_number_in_merged_cells_is_no_member():
    assert statuses("Job,2417,2417,2417 / ,,, / mark,c1,d,Vu / C1,400,200,250") == ["PASS"]


@pytest.mark.parametrize(("title", "status"), [("Sway frame columns", "REVIEW"), ("Non-sway frame", "PASS")])
def test_a_title_may_speak_of_sway(title, status):
    text = f"{title} / mark,b,h,bars,cover,L,Pu,Mu / C1,500,500,8x25,50,2400,1000,100"
    assert statuses(text, BARS, "column") == [status]


@pytest.mark.parametrize("title", ["Design code,CSA S806-12", "Columns to CSA S806", "Method: csa-s806-12"])
def test_a_title_that_names_another_method_is_not_passed_over(title):
    text = f"{title} / , / mark,Vu / C1,250"
    [row] = checked(text, SIZED)
    assert (row[3], row[6].endswith("method=csa-s806-12")) == ("REVIEW", True)
    assert statuses(text, f"{SIZED}; method=csa-s806-12") == ["PASS"]


def test_a_unit_that_comes_late_puts_the_rows_above_it_in_doubt():
    assert statuses("mark,Vu / C1,50 / ,kip / C2,50", SIZED) == ["REVIEW", "PASS"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("mark,c1,d,Vu / C1,400,200,450 / mark,c1,d,Vu,position / E1,400,200,100,edge", "row 3 starts a second table"),
        ("mark,Vu / ,kN / C1,50 / ,kip / C2,50", "in kN by its heading or one row, but in kip"),
        ("Frame,LoadCase,V2 / 1,ULS,5", "no row of headings was found"),
        ("mark,Vu (tons) / C1,50", None),
        ("mark,Vu (top) / C1,50", "columns=Vu as Vu [kN]"),
    ],
)
def test_a_table_that_is_refused(text, reason):
    [row] = checked(text, SIZED)
    assert (reason or "no row of headings") in row[1]


def test_two_dead_loads_are_to_be_added():
    text = "L,h,cover,bars,DL,SDL (psf),LL / 3000,200,25,16@150,1,20,3"
    [[_, message]] = checked(text, SLAB, "slab")
    assert ("self_weight" in message, message.endswith("columns=DL + SDL as dead")) == (True, True)
    [row] = checked(text, f"{SLAB}; columns=DL + SDL as dead", "slab")
    assert row[:4] == pytest.approx(
        checked("L,h,cover,bars,DL,LL / 3000,200,25,16@150,1.9576052,3", SLAB, "slab")[0][:4]
    )


def test_a_spacing_takes_its_headings_unit():
    rows = [
        f"L,h,cover,{heading},dead,live / 4200,200,25,{bars},1.5,3"
        for heading, bars in (("bars (cm)", "Ø12@20"), ("bars", "12@200"))
    ]
    assert checked(rows[0], SLAB, "slab") == checked(rows[1], SLAB, "slab")


def test_harmless_columns_and_rows_leave_a_clean_pass():
    text = (
        "Corner Street car park (Level 2) / Job:,1234,,By:,AB / , / "
        "Mark,Storey,Grid,X (m),Y (m),No. off,Date,Rev,Drawing no,Load case,Remarks,Vu / "
        "2B12,3,A-1,7.5,12,4,2026-03-01,2,1041,ULS 1,near the edge of the ramp,250 / "
        "# checked against drawing 12 / Total,,,,,4,,,,,,250"
    )
    assert [(row[3], row[6]) for row in checked(text, f"{SIZED}; strict=yes")] == [("PASS", "punching shear governs")]


def test_other_numbers_and_ignored_columns_are_named():
    [row] = checked("mark,Vu,Ratio,FX (kN) / C1,250,0.5,3", f"{SIZED}; ignore=FX")
    assert (row[3], "not read: 'Ratio'" in row[6], "ignored as asked: 'FX (kN)'" in row[6]) == ("PASS", True, True)


def test_a_lone_heading_is_an_error_that_says_how_to_mark_it():
    assert "start it with #" in checked("mark,c1,d,Vu / Level 2,,, / C1,400,200,250")[0][6]


def test_the_options_survive_a_long_note():
    headings = [f"Moment at station {n} (kNm)" for n in range(9)]
    [row] = checked([["Vu", *headings], [250, *range(1, 10)]], SIZED)
    assert (len(row[6]) <= 255, row[6].endswith("column 10")) == (True, True)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ("columns=FZZ as Vu", "the nearest is FZ"),
        ("columns=FZ", "such as FZ as Vu"),
        ("columns=FZ as Vuu", "the nearest is Vu"),
        ("columns=FZ as M1", "not a unit of moment"),
        ("columns=FZ as Vu [kip]", "in kN by its heading"),
        ("moments=all", "given, unsigned, any"),
    ],
)
def test_a_bad_option_is_named(options, reason):
    assert reason in checked("mark,d,FZ (kN) / C1,200,250", f"c1=400; {COLUMN}; {options}")[0][1]


# Each fails, and would pass without its decisive column.
_FAILING = [
    ("punching", SIZED, {"Vu": 280}, "M1", 90, "kNm", "Mx My MX M3 M22 Mxx Mfx M*x Munb UnbalMu2 Moment Mom1 MEd,y"),
    ("punching", COLUMN, {"c1": 600, "d": 200, "Vu": 340}, "c2", 250, "mm", "Depth b B Side Breadth Dim2 cz Length"),
    ("punching", SIZED, {"Vu": 250}, "position", "corner", "", "Location Type Loc Condition positon Notes"),
    ("punching", SIZED, {"Vu": 100}, None, 450, "kN", "Vu2 Vmax Fz FZ Reaction Shear P N Load"),
    ("slab", SLAB, {"L": 4400, "h": 200, "cover": 25, "bars": "16@150", "dead": 0.5, "live": 3}, None, 3.5, "kPa",
     "Finishes Partitions Services Screed Snow q2 Gk2 UDL"),
    ("slab", SLAB, {"L": 3600, "h": 200, "cover": 25, "support": "fixed", "bars": "16@75", "dead": 1.5, "live": 3},
     "bars_top", "T10-250", "", "Top T1 Hogging Over Reo2 Extra"),
]  # fmt: skip


def test_disguising_the_decisive_column_never_gives_a_clean_pass():
    generator = random.Random(4)
    for _ in range(600):
        check, options, rest, _, value, unit, aliases = generator.choice(_FAILING)
        assert statuses([["mark", *rest], ["A1", *rest.values()]], options, check) == ["PASS"]
        telling = generator.choice(aliases.split())
        heading = generator.choice([telling, telling.upper(), "", "Item 7", "Zzz"])
        where = (
            generator.choice(["brackets", "suffix", "line", "above", "below", "end", "cell", "none"])
            if unit
            else "none"
        )
        written = {"brackets": f"{heading} [{unit}]", "suffix": f"{heading}_{unit}", "line": f"{heading}\n{unit}"}
        place = generator.randint(1, len(rest) + 1)

        def row(cells, own, place=place):
            return [*cells[:place], own, *cells[place:]]

        table = [
            row(["mark", *rest], written.get(where, heading) if heading else ""),
            row(["A1", *rest.values()], f"{value} {unit}" if where == "cell" else value),
        ]
        if where in ("above", "below", "end"):
            table.insert(("above", "below", "end").index(where), row([None] * (len(rest) + 1), unit))
        is_nameless = heading in ("Item 7", "Zzz") and where == "none" and not isinstance(value, str)
        [found] = checked(table, options + "; strict=yes" * (is_nameless and generator.random() < 0.5), check)
        is_clean = len(found) > 2 and found[3] == "PASS" and not (is_nameless and "not read" in found[6])
        assert not is_clean, table


def test_disguising_the_decisive_row_never_gives_a_clean_pass():
    generator = random.Random(5)
    marks = [
        "",
        "Max",
        "Min",
        "Total",
        "Sum",
        "Average",
        "# C9",
        "Note 3",
        "See: C4",
        "The column by the stair",
        "kN",
        7,
    ]
    for _ in range(600):
        headings = generator.choice([["mark", "c1", "d", "Vu"], ["mark", "Vu"], ["Vu", "d", "mark"]])
        rows = [{"mark": f"C{n}", "c1": 400, "d": 200, "Vu": 100 + n} for n in range(generator.randint(1, 3))]
        failing = rows[0] | {"mark": generator.choice(marks), "Vu": generator.choice([450, "450", "450 kN", "-450"])}
        table = [headings, *([row[name] for name in headings] for row in rows)]
        block = [[failing[name] for name in headings]]
        if generator.random() < 0.3:
            block = [generator.choice([headings, [*headings, "M1"], [h.replace("Vu", "Fz") for h in headings]]), *block]
        gap = [[None]] * generator.randint(0, 1)
        place = generator.randint(0, len(table))
        table[place:place] = [*gap, *block, *gap]
        assert set(statuses(table, SIZED)) != {"PASS"}, table


@pytest.mark.parametrize("heading", ["V dead [kN]", "V (service)", "Vu (SLS)"])
def test_an_unfactored_action_is_never_offered_as_the_demand_or_to_be_ignored(heading):
    [row] = checked([["c1", heading], [400, 200]], SIZED)
    assert TO_PASTE not in row[1 if len(row) == 2 else 6]


def test_a_moment_per_metre_needs_a_metre_of_width():
    rows = checked("b,d,Af [mm2/m],Mu [kNm/m] / 1000,170,1340,40 / 2000,170,1340,40", BARS, "flexure")
    assert (rows[0], rows[1][3]) == (checked("b,d,Af,Mu / 1000,170,1340,40", BARS, "flexure")[0], "ERROR")


@pytest.mark.parametrize(
    ("heading", "cell", "status"),
    [
        ("Concrete type", "lightweight", "REVIEW"),
        ("Mix", "LWC", "REVIEW"),
        ("Remarks", "sand-lightweight concrete", "REVIEW"),
        ("Cant.", "3500", "REVIEW"),
        ("OH", "3500", "REVIEW"),
        ("Concentrated", "150", "REVIEW"),
        ("Point", "150 at 3500", "REVIEW"),
        ("Remarks", "under lightweight partitions", "PASS"),
        ("Concrete type", "normal", "PASS"),
    ],
)
def test_words_that_change_a_member_are_not_passed_over(heading, cell, status):
    table = [["mark", "L", "h", "d", "bars", "dead", "live", heading], ["S1", 3600, 220, 185, "16@125", 1.5, 3, cell]]
    assert statuses(table, SLAB, "slab") == [status]
