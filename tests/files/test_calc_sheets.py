import openpyxl

from frpxl import call
from tests.support import ROOT, command, same_cells

EXAMPLE = ROOT / "workbooks" / "example-columns.csv"


def test_only_the_failing_rows(tmp_path):
    command("check", "punching", EXAMPLE, "--calcs", tmp_path / "calcs.xlsx", "--failing")
    assert [name.split()[1] for name in openpyxl.load_workbook(tmp_path / "calcs.xlsx").sheetnames] == [
        "A6",
        "B5",
        "E3",
    ]


def test_each_sheet_is_the_working_of_its_row_and_marks_stay_text(tmp_path):
    (tmp_path / "in.csv").write_text(
        "mark;c1;d;fc;rho (%);Vu;method\n=1+1;400;200;35;1,2;250;\n\n"
        "[B/2];400;0,2;35;1,2;250;\nC;400;200;35;1,2;250;aci\n"
    )
    done = command("check", "punching", tmp_path / "in.csv", "--set", "Ef=50 GPa", "--calcs", tmp_path / "calcs.xlsx")
    assert "3 calc sheets" in done.stdout
    good, bad, unknown = openpyxl.load_workbook(tmp_path / "calcs.xlsx", data_only=True)
    assert (good["A1"].value, good["A1"].data_type, good["F1"].value) == ("=1+1", "s", "PASS")
    expected = call("FRP_CALC", "punching", "c1=400; d=200; fc=35; rho=1.2%; Ef=50000; Vu=250", None, "wrap=48")
    assert same_cells(
        [["" if cell is None else cell for cell in row] for row in good.iter_rows(5, values_only=True)], expected
    )
    assert (bad["F1"].value, unknown["F1"].value) == ("ERROR", "ERROR")
    assert any("d is '0,2'" in str(cell.value) for row in bad for cell in row)
