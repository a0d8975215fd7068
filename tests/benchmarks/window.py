"""How fast the real window starts and answers an edit, and how much memory it takes. Run it on a quiet machine.

    .venv/bin/python tests/benchmarks/window.py [PYTHON_OF_PEERS] [--example NAME]

Each measurement is of the program itself in a process of its own, with the 3D view on, under Xvfb if need be.
With the peers' Python (see lattice.py), the preview is set beside AeroSandbox's one wing. The figures in processor
time are for a machine that is not quiet.
"""

import argparse
import gc
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import nullcontext
from pathlib import Path

EDITS = 20
STARTS = 3


def main():
    from pyvirtualdisplay import Display

    parser = argparse.ArgumentParser()
    parser.add_argument("peers", nargs="?")
    parser.add_argument("--example", default="", help="to edit, in place of the one that a first run opens")
    arguments, wing = parser.parse_args(), None
    needs_display = sys.platform == "linux" and not os.environ.get("DISPLAY")
    with Display(size=(1366, 768)) if needs_display else nullcontext(), tempfile.TemporaryDirectory() as folder:
        cold, *warm = (measured("start", folder) for _ in range(1 + STARTS))
        session = measured("edit", folder, arguments.example)
        if arguments.peers:
            script = Path(__file__).resolve().with_name("lattice.py")
            subprocess.run([arguments.peers, script, "--peers", folder], check=True, cwd=folder)
            wing = 1000 * json.loads(Path(folder, "peers.json").read_text())["wing"]
    preview = statistics.median(session["preview"])
    lines = [
        ("Warm start to first curves, median", statistics.median(run["start"] for run in warm), "s", 2.5),
        ("  in processor time", statistics.median(run["start_cpu"] for run in warm), "s", None),
        ("Edit to preview curve, median", preview, "ms", 50),
        ("  in processor time", statistics.median(session["preview_cpu"]), "ms", None),
        *([("  over AeroSandbox's one wing", 100 * preview / wing, "%", 10)] if wing else []),
        ("Edit to preview curve, worst", max(session["preview"]), "ms", 150),
        ("Edit to refined curve, worst", max(session["refined"]), "ms", 1000),
        ("Longest stall while editing", session["edit_stall"][0], "ms", 50),
        ("  in the interface's processor time", session["edit_stall"][1], "ms", None),
        ("Longest stall while dragging", session["drag_stall"][0], "ms", 50),
        ("  in the interface's processor time", session["drag_stall"][1], "ms", None),
        ("New curves a second while dragging", session["drag_rate"], "/s", 15),
        ("Longest stall as the 3D view loads, once", session["load_stall"][0], "ms", None),
        ("Peak memory", session["memory"], "MB", 700),
        ("First run, compiling: to first curves", cold["start"], "s", None),
        ("First run, compiling: longest stall", cold["start_stall"][0], "ms", None),
    ]
    for name, value, unit, target in lines:
        met = target and (value >= target if unit == "/s" else value <= target)
        verdict = f"target {target} {unit}: {'met' if met else 'MISSED'}" if target else ""
        print(f"{name:<42} {value:8.1f} {unit:<3} {verdict}")
    print(f"The status bar said, while compiling: {cold['said']}")


def measured(scenario, folder, example=""):
    environment = os.environ | {"XDG_DATA_HOME": folder, "NUMBA_CACHE_DIR": folder}
    command = [sys.executable, __file__, "--run", scenario, repr(time.time()), example]
    return json.loads(subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout)


def session(window, scenario, began, gaps):
    """A user's session. It yields a condition whenever it must wait for one."""
    import resource
    from dataclasses import replace

    from PySide6.QtCore import QPointF, Qt
    from PySide6.QtTest import QTest

    workbench, view = window.workbench, window.show_tab("Open water")

    def stall():
        longest = [1000 * max(column) for column in zip((0.0, 0.0), *gaps, strict=True)]
        gaps.clear()
        return longest

    def pause(seconds):
        end = time.perf_counter() + seconds
        return lambda: time.perf_counter() > end

    said = set()
    yield lambda: True
    stall()
    yield lambda: said.add(window.status.state.text()) or view.chart.chart.marks
    view.chart.repaint()
    figures = {
        "start": time.time() - began,
        "start_cpu": time.process_time(),
        "start_stall": stall(),
        "said": max(said, key=len),
    }
    if scenario == "edit":
        yield lambda: window.scene_pane.view.renderer is not None and not workbench.solver.busy
        yield pause(1.0)
        figures |= {"load_stall": stall(), "preview": [], "preview_cpu": [], "refined": []}
        for step in range(EDITS):
            propeller, start, spent = workbench.project.propeller, time.perf_counter(), time.process_time()
            table = propeller.table.scaled("pitch", 1.03 if step % 2 else 0.98)
            workbench.document.edit(replace(workbench.project, propeller=replace(propeller, table=table)), "Pitch")
            yield lambda: not view.faded
            view.chart.repaint()
            figures["preview"].append(1000 * (time.perf_counter() - start))
            figures["preview_cpu"].append(1000 * (time.process_time() - spent))
            yield lambda: view.refined and not view.chart.chart.title
            figures["refined"].append(1000 * (time.perf_counter() - start))
            yield lambda: not workbench.solver.busy
            yield pause(0.2 if step % 4 else 0.6)  # long enough, now and then, for the 3D view to smooth its edges
        figures["edit_stall"] = stall()

        curve, seen, start = window.editor.curve, set(), time.perf_counter()
        handle = curve.handle_position(6)
        QTest.mousePress(curve, Qt.MouseButton.LeftButton, pos=handle.toPoint())
        for step in range(120):
            QTest.mouseMove(curve, (handle - QPointF(0, abs(step % 60 - 30) - 15)).toPoint())
            yield pause(1 / 60)
            seen.add(view.curve)
        QTest.mouseRelease(curve, Qt.MouseButton.LeftButton)
        figures |= {"drag_stall": stall(), "drag_rate": len(seen) / (time.perf_counter() - start)}
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        figures["memory"] = peak / (1e6 if sys.platform == "darwin" else 1e3)
    print(json.dumps(figures))
    window.shut_down()
    window.close()


def run_program(scenario, began, example):
    """Start the program as its command does, with a timer that steps the session and notes each gap between ticks."""
    from propwright_app import main as program

    gc.disable()
    with program._importing():  # as the program imports it
        from propwright_app.window import launch

    def once_shown(application, collect=launch.collect_in_this_thread):
        from PySide6.QtCore import Qt, QTimer

        collect(application)
        window = next(each for each in application.topLevelWidgets() if hasattr(each, "workbench"))
        sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))
        gaps, last = [], (time.perf_counter(), time.thread_time())
        steps = session(window, scenario, began, gaps)
        condition = next(steps)

        def tick():
            nonlocal last, condition
            before, last = last, (time.perf_counter(), time.thread_time())
            gaps.append((last[0] - before[0], last[1] - before[1]))
            if condition():
                condition = next(steps, lambda: False)

        timer = QTimer(window, interval=3, timerType=Qt.TimerType.PreciseTimer)
        timer.timeout.connect(tick)
        timer.start()

    launch.collect_in_this_thread = once_shown
    sys.exit(program.main([example] if example else []))


if __name__ == "__main__":
    run_program(sys.argv[2], float(sys.argv[3]), sys.argv[4]) if sys.argv[1:2] == ["--run"] else main()
