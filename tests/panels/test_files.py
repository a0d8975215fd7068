"""Import previews and exports, as a user reaches them in the window."""

import math

import pytest
from PySide6.QtWidgets import QDialog

from propwright.base.notices import codes
from propwright.exporting.by_suffix import export
from propwright.files.project.document import example
from propwright.files.project.opening import open_source
from propwright_app.features.files import actions
from propwright_app.report import session as report_entry
from propwright_app.ui.tables.dialog import TableDialog

TABLE = (
    "Radius (mm);Sehne;pitch;t/c;f/c;skew\n200;400;2000;0,2;0,02;0\n600;750;2100;0,06;0,02;8\n1000;0;1900;0,03;0;30\n"
)


def dialog_of(window):
    return [dialog for dialog in window.findChildren(QDialog) if dialog.isVisible()][-1]


def choose(window, text):
    next(action for _, action in window.workbench.actions if action.text().startswith(text)).trigger()


def test_a_table_is_corrected_in_the_preview_before_it_opens(window, tmp_path):
    (tmp_path / "yard.csv").write_text(TABLE)
    assert any(opener(tmp_path / "yard.csv") for opener in window.workbench.file_openers)
    preview = dialog_of(window)
    assert "no column for the chord" in preview.warnings.lines[0] and not preview.open_button.isEnabled()
    preview.columns.correct(1, "chord", "mm")
    assert "unit is not stated" in preview.warnings.lines[0]
    preview.corrections.offers["pitch in mm"].click()
    assert "number of blades" in preview.warnings.lines[0] and "--" not in preview.warnings.lines[0]
    preview.form.enter("blades", "4")
    assert preview.summary.values["Tip skew"] == "30° against the rotation"
    preview.form.enter("skew_positive", "with")
    preview.form.enter("hand", "left")
    assert window.workbench.project.name == "DTMB 4119"
    preview.open_button.click()
    project = window.workbench.project
    assert (project.name, project.propeller.diameter, project.propeller.hand) == ("yard", 2.0, "left")
    assert project.propeller.table.skew[-1] == pytest.approx(-math.pi / 6)

    (tmp_path / "hull.csv").write_text("Speed (kn);Resistance (N)\n10;14.200\n14;24.500\n")
    actions.preview_file(window.workbench, tmp_path / "hull.csv")
    dialog = dialog_of(window)
    assert not dialog.import_button.isEnabled() and "--" not in dialog.warnings.lines[0]
    dialog.corrections.offers["14200"].click()
    dialog.import_button.click()
    assert window.workbench.project.vessel.hull.resistances == (14200, 24500)


def test_pasted_tables_change_only_the_present_blade(window):
    before = window.workbench.project
    window.workbench.blade_paster("r/R\tc/D\tP/D\tt/c\tf/c\n0.25\t0.2\t1\t0.2\t0.02\n1\t0.1\t1\t0.03\t0.01")
    dialog_of(window).replace_button.click()
    project = window.workbench.project
    assert (project.propeller.blades, project.propeller.diameter, project.propeller.hub_ratio) == (3, 0.3048, 0.25)
    assert project.condition == before.condition
    assert [variant.propeller for variant in project.study.variants] == [before.propeller]

    window.workbench.blade_paster("x/c\tback/c\tface/c\n0\t0\t0\n0.3\t0.06\t-0.02\n1\t0\t0")
    dialog_of(window).apply_button.click()
    assert window.workbench.project.propeller.sections.shapes[0].x == (0, 0.3, 1)


def test_an_exchange_file_asks_for_what_it_lacks(window, tmp_path):
    export(example("dtmb4381"), tmp_path / "a.dat")
    actions.preview_file(window.workbench, tmp_path / "a.dat")
    preview = dialog_of(window)
    assert codes(preview.warnings.warnings) == codes(preview.opened.warnings) != set()
    preview.form.enter("hand", "left")
    assert preview.opened.project.propeller.hand == "left" and not preview.warnings.lines


def test_the_menu_writes_a_solid_a_table_and_a_report(window, settle, messages, tmp_path, monkeypatch):
    paths = [tmp_path / name for name in ("a.stl", "a.csv", "a.pdf", "missing/a.dxf")]
    waiting = iter(paths)
    for module in (actions, report_entry):
        monkeypatch.setattr(module, "ask_save_path", lambda *arguments: next(waiting))
    choose(window, "Solid")
    dialog = dialog_of(window)
    dialog.form.enter("bore", "60")
    assert "Bore" in dialog.warnings.lines[0] and not dialog.save_button.isEnabled()
    dialog.form.enter("bore", "20")
    dialog.form.enter("unit", "m")
    dialog.save_button.click()
    choose(window, "Blade table")
    choose(window, "Report")
    choose(window, "Section curves")
    settle(window)
    assert window.workbench.project.finish.bore == 0.02 and b"units: m;" in paths[0].read_bytes()[:80]
    assert open_source(paths[1]).project.propeller.blades == 3 and paths[2].read_bytes().startswith(b"%PDF")
    assert any("cannot be written" in text for text in messages(window))


def test_the_deliver_step_shows_and_weighs_the_body_that_it_saves(window, settle):
    form, page = window.show_panel("Deliver", "Solid").form, window.show_tab("Deliver", "Solid")
    for path, value in (("fillet", True), ("shaft_end", True), ("fillet.radius", "500")):
        form.enter(path, value)
    settle(window)
    assert "the largest that fits" in page.computation.error
    form.enter("fillet.radius", "5")
    settle(window)
    body, scene = page.computation.result.body, window.workbench.scene
    assert body.dimensions.fillet == 0.005 and body.dimensions.bore.key_width and "Inertia in water" in page.values
    assert [layer.title for layer in scene.shown_layers()] == ["Solid"]
    assert len(scene.layers["Solid"].shapes(0.0)[0].points) == len(body.parts["Propeller"].triangles)
    window.show_task("Shape")
    assert not scene.layers["Solid"].visible


def test_a_table_without_units_is_previewed_and_no_message_names_a_flag(window, tmp_path, messages):
    (tmp_path / "motion.csv").write_text("time,rpm,speed\n0,100,5\n1,110,5\n2,120,5")
    window.files.open(tmp_path / "motion.csv")
    dialog = window.findChild(TableDialog)
    assert "speed in kn" in dialog.corrections.offers
    dialog.import_button.click()
    assert window.workbench.project.history.table
    (said,) = messages(window)
    assert "states no unit" in said and "--" not in said
