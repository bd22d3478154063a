"""The page of a class, and of each trainee in it."""

from pathlib import Path

from boxterm.classroom.results import Person, Results
from boxterm.files.new_files import write_new
from boxterm.report.pages import render


def write_class(results: Results, path: Path | None) -> Path:
    """It has every trainee's part too. Raises CannotWrite."""
    page = render("class", title=f"The class of {results.date}", results=results, cited=[])
    return write_new(path, f"class-{results.date}", ".html", page)


def write_trainee(results: Results, person: Person, path: Path | None) -> Path:
    """It has nobody else's marks, so it can be handed to them. Raises CannotWrite."""
    title = f"{person.name}, in the class of {results.date}"
    page = render("trainee", title=title, results=results, person=person, cited=[])
    return write_new(path, f"{results.date}-{person.name}", ".html", page)
