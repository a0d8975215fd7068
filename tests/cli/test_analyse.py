import json
import subprocess
import sys
from dataclasses import replace

import pytest

from propwright.files.project.document import example, save_project
from propwright_app.main import main


def analysed(capsys, *words):
    assert main(["analyse", *words, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_a_blade_table_gives_the_measured_values(capsys, tmp_path):
    table = example("dtmb4119").propeller.table
    rows = zip(table.radius, table.chord, table.pitch, table.thickness, table.camber, strict=True)
    path = tmp_path / "blade.csv"
    path.write_text("r/R,c/D,P/D,t/c,f/c\n" + "\n".join(",".join(map(str, row)) for row in rows))
    answer = analysed(capsys, str(path), "--blades", "3", "--j", "0.833")
    assert answer["warnings"] == []
    assert answer["points"][0]["KT"] == pytest.approx(0.146, rel=0.03)
    assert answer["points"][0]["KQ"] == pytest.approx(0.0280, rel=0.03)


def test_without_j_the_projects_condition_gives_forces(capsys):
    (point,) = analysed(capsys, "pptc")["points"]
    assert point["J"] == pytest.approx(1.2)
    assert point["thrust"] == pytest.approx(point["KT"] * 999.0 * 15**2 * 0.25**4, rel=1e-3)


def test_a_long_run_of_j_follows_its_trend_to_the_same_answers_and_leaves_later_ones_alone(capsys):
    def thrusts(values):
        return [point["KT"] for point in analysed(capsys, "dtmb4119", "--panels", "4x7", "--j", values)["points"]]

    in_run, alone = thrusts("0.3,0.4,0.5,0.6,0.7,0.2"), thrusts("0.7,0.2")
    assert in_run[4] == pytest.approx(alone[0], abs=5e-5)
    assert in_run[4] != alone[0]
    assert in_run[5] == alone[1]


def test_flags_reach_the_solver(capsys):
    plain, inviscid = (
        analysed(capsys, "dtmb4119", "--j", "0.8", *more) for more in ([], ["--inviscid", "--panels", "6x9"])
    )
    assert inviscid["points"][0]["eta"] > plain["points"][0]["eta"] + 0.05
    assert (inviscid["settings"]["chordwise"], inviscid["settings"]["spanwise"]) == (6, 9)


def test_detail_is_given_on_request(capsys):
    flags = "--loading", "--pressure", "0.7", "--velocity", "0.5,0,0.3", "--convergence"
    (point,) = analysed(capsys, "dtmb4119", "--j", "0.833", *flags)["points"]
    assert max(point["loading"]["G"]) == pytest.approx(0.0337, abs=0.003)
    assert min(point["pressure"]["back"]) < -0.8
    assert point["velocity"]["u"][0] > 1
    assert point["convergence"]["KT"][2] == point["KT"]


def test_past_zero_thrust_there_is_no_efficiency_and_a_warning_is_printed(capsys):
    answer = analysed(capsys, "dtmb4119", "--j", "1.3")
    assert answer["points"][0]["eta"] is None
    (notice,) = (each for each in answer["notices"] if each["code"] == "range.negative_thrust")
    main(["analyse", "dtmb4119", "--j", "1.3"])
    assert notice["text"] in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--j", "fast"], "'fast' is not a number"),
        (["--j", "nan"], "not a number"),
        (["--j=-0.2"], "reversed flow"),
        (["--rps", "0", "--j", "0.5"], "stopped or reversed"),
        (["--rps", "0", "--loading"], "do not run ahead"),
        (["--blades", "0"], "number of blades"),
        (["--blades", "12"], "overlap"),
        (["--panels", "900x900"], "the limit is"),
        (["--sigma", "0"], "boil"),
        (["--inclination", "45"], "inclination"),
    ],
)
def test_bad_input_gets_status_2_and_one_message(capsys, words, cause):
    assert main(["analyse", "dtmb4119", *words]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert cause in printed.err
    assert printed.err.count("\n") == 1


def test_analyse_imports_neither_qt_nor_vtk(tmp_path):
    save_project(example("dtmb4381"), tmp_path / "mine.propwright")
    program = (
        "import sys; from propwright_app.main import main; assert main(['analyse', 'mine.propwright']) == 0;"
        "print([name for name in sys.modules if name.startswith(('PySide', 'vtk', 'pyvista'))])"
    )
    printed = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True, check=True, text=True)
    assert printed.stdout.endswith("[]\n")


def test_validate_names_a_figure_outside_its_limit(capsys, monkeypatch):
    from propwright.validation import steady, suite
    from propwright.validation.comparison import Comparison, Figure

    missed = Comparison("Made up", "nobody", (Figure("error", 5.0, low=-3.0, high=3.0),))
    monkeypatch.setitem(suite._CHECKS_BY_TOPIC, "steady", (steady.circulation, lambda progress: missed))
    assert main(["validate", "steady"]) == 0
    printed = capsys.readouterr().out
    assert "DTMB 4119 circulation" in printed and "Made up" in printed
    assert "Allowed" in printed and "OUTSIDE" in printed and "target" not in printed.lower()
    assert main(["validate", "steady", "--json"]) == 0
    assert [notice["code"] for notice in json.loads(capsys.readouterr().out)["notices"]] == ["validation.target_missed"]


@pytest.mark.parametrize(
    ("change", "code"),
    [({"immersion": 0.1}, "immersion.tips_in_air"), ({"rps": 150.0, "speed": 35.0}, "cavitation.full")],
)
def test_a_wetted_answer_warns_of_what_its_depth_would_do(capsys, tmp_path, change, code):
    project = example("dtmb4119")
    assert analysed(capsys, "dtmb4119")["warnings"] == []
    save_project(replace(project, condition=replace(project.condition, **change)), tmp_path / "fast.propwright")
    assert code in {notice["code"] for notice in analysed(capsys, str(tmp_path / "fast.propwright"))["notices"]}


def test_a_list_may_start_with_a_negative_number(capsys):
    (point,) = analysed(capsys, "dtmb4119", "--j", "0.833", "--velocity", "-0.5,0,0.3")["points"]
    assert 0.833 < point["velocity"]["u"][0] < 0.9


def test_a_mistyped_command_gets_the_nearest_name(capsys):
    assert main(["analyze", "dtmb4119", "--j", "0.7"]) == 2
    assert "did you mean 'analyse'" in capsys.readouterr().err
