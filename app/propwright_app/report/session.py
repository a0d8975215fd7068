"""A paper that the Deliver step previews and saves."""

from propwright.base.errors import InputError
from propwright.project.record import Project
from propwright_app.present.calculation import Calculation, Inputs, Priority
from propwright_app.report.sheets import Paper, PaperKind
from propwright_app.state.computation import Computation
from propwright_app.ui.widgets.dialogs import ask_save_path
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.workbench import Workbench

TITLE = "Deliver"


class PaperSession:
    """`preview` is composed only while it is in view."""

    def __init__(self, workbench: Workbench, kind: PaperKind) -> None:
        self.workbench, self.kind = workbench, kind
        # Each paper prints its own warnings, so none stands beside the preview.
        self._calculation = Calculation(
            kind.tab, self._inputs, kind.compose, priority=Priority.BATCH, notices=lambda _: ()
        )
        self.preview = Computation(workbench, self._calculation)
        workbench.units_changed.connect(self.preview.refresh)

    def ask_to_save(self) -> None:
        """Ask for a file and write the paper. It is composed in a solver thread; Qt draws only in the main one."""
        from propwright_app.report.printing import write_paper

        workbench, kind = self.workbench, self.kind
        if workbench.candidate.shown:
            raise InputError("", "The propeller in view is a candidate. Take it first.")
        for form in workbench.window.findChildren(Form):
            form.commit()
        project, filters = workbench.project, [f"{each[1:].upper()} (*{each})" for each in kind.suffixes]
        title = workbench.units.title(project.name)
        name = title if kind.name == "report" else f"{title}, {kind.name}"
        if path := ask_save_path(workbench.window, f"Save the {kind.name}", filters, name):

            def write(paper: Paper) -> None:
                pages, warnings = write_paper(paper, path)
                workbench.tell(f"Wrote {path.name}, {pages} page{'s' if pages > 1 else ''}")
                workbench.warn(kind.tab, warnings)

            inputs = self._inputs(project)
            if self.preview.fresh and self.preview.result_inputs == inputs:
                workbench.attempt(kind.tab, lambda: write(self.preview.result))
            else:
                workbench.run(kind.tab, lambda progress: self._calculation.result_from(inputs, progress), write)

    def _inputs(self, project: Project) -> Inputs:
        return project, self.workbench.units, ()
