"""Text as editors save it, and the machine that it is read on."""

import resource
import subprocess
import sys

import pytest

from boxterm.errors import ExplainedWarning
from boxterm.files.textfiles import decode_lines
from tests.support.terminal import BOXTERM


def test_one_stray_byte_leaves_the_rest_of_a_utf8_file_as_it_is():
    with pytest.warns(ExplainedWarning, match="a.box:2: "):
        assert decode_lines("a.box", "note naïve\n".encode() + b"# caf\xe9") == [
            "note naïve",
            "# café",
        ]


@pytest.mark.parametrize(("text", "encoding"), [("привет", "cp1251"), ("拍卖开始", "gbk")])
def test_another_script_gets_a_warning_with_its_line(tmp_path, text, encoding):
    (tmp_path / "a.box").write_bytes(f"wait 1s\n\nnote {text}\n".encode(encoding))
    result = subprocess.run(
        [*BOXTERM, "run", "a.box"], cwd=tmp_path, capture_output=True, text=True
    )
    assert result.returncode == 0 and result.stderr.startswith(
        "a.box:3: This line is not in UTF-8."
    )


@pytest.mark.filterwarnings("error")
def test_windows_1252_needs_no_warning():
    assert decode_lines("a.box", "note “déjà créé”".encode("cp1252")[:-1]) == ["note “déjà créé"]


def test_a_small_file_runs_in_little_memory(tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (250_000 * 1024,) * 2)

    (tmp_path / "a.box").write_text("expect no flags\n")
    assert subprocess.run([*BOXTERM, "run", tmp_path / "a.box"], preexec_fn=limit).returncode == 0


def test_an_engine_py_beside_a_program_is_named(tmp_path):
    (tmp_path / "engine.py").write_text("")
    (tmp_path / "bot.py").write_text("import boxterm.client.api")
    result = subprocess.run([sys.executable, tmp_path / "bot.py"], capture_output=True, text=True)
    assert f"{tmp_path / 'engine.py'} is in the way" in result.stderr
