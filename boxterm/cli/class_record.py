"""What `serve` leaves when it closes: the results, the class's page and each trainee's."""

from collections.abc import Iterator
from pathlib import Path

from boxterm.classroom.results import Results
from boxterm.errors import ExplainedError
from boxterm.files import paths
from boxterm.files.new_files import write_new
from boxterm.report import classes
from engine.recording import Recording, RecordingError


def leave(path: Path) -> Iterator[str]:
    """Says where they are. Nothing, if nobody came."""
    try:
        with Recording(path) as recording:
            results = Results.of(recording)
        if not results.people:
            return
        folder = paths.data() / "classes" / path.stem
        folder.mkdir(parents=True, exist_ok=True)
        text = "\ufeff" + "".join(f"{line}\n" for line in results.csv_lines())
        yield f"The results are in {write_new(folder, 'results', '.csv', text)}"
        yield f"The class's page is {classes.write_class(results, folder)}"
        for person in results.people:
            classes.write_trainee(results, person, folder)
        yield "Each trainee's page is beside it."
    except (ExplainedError, RecordingError, OSError) as error:
        yield (
            f"The results were not written ({error}). Get them with: boxterm export --format "
            "results"
        )
