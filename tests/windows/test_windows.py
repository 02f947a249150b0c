"""What Windows does differently. The script `run` beside this file sets up Wine for it."""

import gzip
import json
import os
import pty
import re
import select
import shutil
import subprocess
import termios
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from support.program import (
    BUILD,
    FRANCE,
    PATIENCE,
    PROGRAM,
    ROOT,
    SAMPLE,
    WINDOWS,
    answer,
    boucle,
    read,
    refusal,
    write,
)

pytestmark = pytest.mark.skipif(not WINDOWS, reason="tests/windows/run runs these")

NAMES = ["Łódź", "東京", "القاهرة", "Αθήνα 🚲"]
RING = "from,to,km\n" + "".join(f"{NAMES[i - 1]},{name},1\n" for i, name in enumerate(NAMES))


def on_drive(path):
    return "Z:" + str(Path(path).absolute()).replace("/", "\\")


def wine(*arguments, status=0, **options):
    options.setdefault("input", b"")
    run = subprocess.run(["wine", *arguments], capture_output=True, timeout=PATIENCE, **options)
    assert run.returncode == status, run.stderr
    return run


def program(name="boucle"):
    return next(BUILD.glob(f"boucle-*-windows/{name}.exe"))


@contextmanager
def console(*command):
    """Yields the process, a function that types, and one that waits for a pattern on the screen."""
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (50, 120))
    seen = bytearray()

    def shows(pattern):
        def text():
            return re.sub(r"\x1b\[[?\d;]*[a-zA-Z]", " ", seen.decode(errors="replace"))

        while not re.search(pattern, text()):
            assert select.select([screen], [], [], PATIENCE)[0], text()
            try:
                seen.extend(os.read(screen, 1 << 16))
            except OSError:
                pytest.fail(text())

    def type_in(keys):
        # Wine takes over the terminal only when the program first reads.
        while keys != "\x03" and termios.tcgetattr(screen)[3] & termios.ICANON:
            assert process.poll() is None
            time.sleep(0.01)
        os.write(screen, keys.encode())

    streams = dict.fromkeys(("stdin", "stdout", "stderr"), terminal)
    with subprocess.Popen(["setsid", "--ctty", *map(str, command)], **streams) as process:
        os.close(terminal)
        try:
            yield process, type_in, shows
        finally:
            process.kill()
            os.close(screen)


def test_only_the_dlls_of_windows_are_needed_and_the_licences_go_along():
    with zipfile.ZipFile(next(Path(WINDOWS).glob("*-py3-none-win_amd64.whl"))) as wheel:
        wheel.extractall()
    for path in program(), program("boucle-verify"), "boucle/_program.exe", "boucle/_libboucle.dll":
        headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", path], text=True)
        needed = set(re.findall(r"DLL Name: (\w+)", headers.replace("msvcrt", "MSVCRT")))
        assert {"KERNEL32"} <= needed <= {"KERNEL32", "ADVAPI32", "MSVCRT"}
    declared = re.sub(r"(?m)^typedef.*", "", read(ROOT / "include/boucle.h"))
    exported = re.findall(r"(?m)^\t\[ *\d+\] (\w+)$", headers)
    assert set(exported) == set(re.findall(r"(boucle_\w+)\(", declared))
    for folder in program().parent, Path("boucle"):
        for name in "clp.txt", "libcsv/libcsv.c", "boucle-source.tar.gz", "mingw-w64-common.txt":
            assert (folder / "licences" / name).stat().st_size


def test_the_commands_of_the_zip_s_readme_work():
    shutil.copytree(program().parent, "unzipped")
    commands = re.findall(r"(?m)^    (\S.*)$", read("unzipped/README.txt"))
    outputs = [wine("cmd", "/c", *command.split(), cwd="unzipped").stdout for command in commands]
    assert b"4664.5" in outputs[0] and "<svg" in read("unzipped/tour.html")


@pytest.mark.parametrize(
    "spell",
    [str, lambda path: path.replace("/", "\\"), on_drive, lambda path: "Z:" + path],
    ids=["slashes", "backslashes", "drive", "drive without root"],
)
def test_paths_and_names_in_any_script(spell):
    os.mkdir("дорога 道")
    given, out, proof = (f"дорога 道/{name}" for name in ("πόλεις.csv", "🚲.json", "証明"))
    write(given, RING)
    write(out, "old")
    question = spell(given), "--start", "東京"
    boucle(*question, "-o", spell(out), "--proof", spell(proof))
    assert json.loads(read(out))["tour"] == NAMES[1:] + NAMES[:1]
    assert answer("verify", *question, spell(proof))["valid"]
    assert wine(program("boucle-verify"), spell(proof)).stdout.endswith(b"has length 4\n")
    assert sorted(os.listdir("дорога 道")) == ["πόλεις.csv", "証明", "🚲.json"]
    assert f"{spell('無/い')}: cannot open: No such file" in refusal(spell("無/い"))
    assert "無: No such file" in wine(program("boucle-verify"), "無", status=2).stderr.decode()


def test_a_path_past_260_characters():
    folder = Path(*["é" * 100] * 4)
    folder.mkdir(parents=True)
    boucle(write(folder / "in.csv", RING), "-o", folder / "out.json", "--save", folder / "run")
    assert json.loads(read(folder / "out.json"))["length"] == 4
    assert answer("merge", on_drive(folder / "run"))["length"] == 4


def test_a_saved_run_is_worked_on_and_proved():
    saving = "--work-limit", 0, "--parts", 2, "--proof", "p", "--save", "работа\\"
    boucle(FRANCE, *saving, status=3)
    parts = sorted(Path("работа").glob("part-*"))
    assert "saved run" in refusal(FRANCE, "-o", "РАБОТА\\Question")
    assert boucle("work", f"Z:{parts[0].name}", cwd="работа").stdout.endswith(": closed\n")
    for part in parts:
        assert boucle("work", on_drive(part), "--threads", 2).stdout.endswith(": closed\n")
    assert answer("merge", on_drive("работа"), "--proof", "p.gz")["status"] == "optimal"
    assert answer("verify", FRANCE, "p.gz")["bound"] == 4664.5


def test_another_spelling_of_a_file_is_the_same_file():
    write("é.csv", RING)
    assert "overwrite the input" in refusal("é.csv", "-o", on_drive("É.CSV"))
    assert "answer goes too" in refusal("é.csv", "-o", "é.txt", "--proof", ".\\É.TXT")
    wine("cmd", "/c", f"{on_drive(program())} -o é.csv < é.csv", status=2)
    assert read("é.csv") == RING
    wine("cmd", "/c", f"{on_drive(program())} {SAMPLE} -o {write('log', 'before ')} >> log 2> NUL")
    assert read("log") == "before 9\n5\n"


def test_devices_and_names_that_windows_forbids():
    assert boucle(FRANCE, "-o", "NUL", "--proof", "nul").stderr.startswith("optimal")
    assert "allows no such name" in boucle(FRANCE, "-o", "what?.txt", status=4).stderr
    assert os.listdir() == ["examples"]


def test_the_standard_streams_are_binary():
    stored = gzip.compress(RING.replace("東京", "a\x1ab").replace("\n", "\r\n").encode(), 0)
    found = wine(program(), "--json", input=stored).stdout
    assert "a\x1ab" in json.loads(found)["tour"] and b"\r" not in found
    for workbook in (ROOT / "tests/data/workbooks").glob("libreoffice.*"):
        piped = json.loads(
            wine(program(), "--json", "--sheet=Roads", input=workbook.read_bytes()).stdout
        )
        assert piped["tour"] == answer(workbook, "--sheet=Roads")["tour"]
    run = wine(program(), SAMPLE, "-o", "out")
    assert Path("out").read_bytes() == b"9\n5\n"
    assert b"\r" not in run.stderr + wine(program(), "--help").stdout
    boucle(FRANCE, "--proof", "p")
    commented = b"# \x1a\n".join(Path("p").read_bytes().splitlines(keepends=True))
    assert wine(program("boucle-verify"), "-", input=commented).stdout.startswith(b"valid")


def test_a_pipe_of_windows_carries_more_than_it_holds():
    write("many.in", "40000\n" + "2 2\n0 1 1000\n1 0 1000\n" * 40000)
    wine("cmd", "/c", f"type many.in | {on_drive(program())} > out")
    assert Path("out").read_bytes() == b"2000\n" * 40000


def test_a_console_shows_and_takes_any_script():
    with console(PROGRAM, write("ring.csv", RING)) as (process, _, shows):
        shows(r"(?s)optimal.*Łódź.*Αθήνα")
        assert process.wait(PATIENCE) == 0
    with console(PROGRAM, "-") as (process, type_in, shows):
        type_in("1\r2 2\r0 1 1\r1 Łódź 1\r")
        shows(r"<stdin>:4: +.\?{4}d\?{2}. +is")  # a mark for each byte of UTF-8
    with console(PROGRAM, "Москва.csv") as (process, _, shows):
        shows(r"Москва.csv: +cannot +open")


def test_ctrl_c_on_a_console_gives_the_best_so_far(hard):
    with console(PROGRAM, hard, "--case", 2, "--threads", 2, "-o", "best.json") as screen:
        _, type_in, shows = screen
        shows(r"best +tour +\d")
        type_in("\x03")
        shows("interrupt|stopped")
        screen[0].wait(PATIENCE)
    found = json.loads(read("best.json"))
    assert (found["stopped"], len(found["tour"])) == ("interrupt", 800)


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    """Of a virtual environment of Python for Windows, with the wheel installed."""
    python = Path(os.environ["BOUCLE_WINDOWS_PYTHON"], "python.exe")
    if not python.exists():
        pytest.skip("Python for Windows is fetched with micromamba, which is missing")
    folder = tmp_path_factory.mktemp("среда")
    wine(python, "-m", "venv", "--without-pip", on_drive(folder))
    wheel = on_drive(next(Path(WINDOWS).glob("*-win_amd64.whl")))
    pip = next(python.parent.glob("Lib/ensurepip/_bundled/pip-*.whl")) / "pip"
    wine(folder / "Scripts/python.exe", on_drive(pip), "install", "--no-index", wheel)
    return folder / "Scripts"


def test_the_wheel(scripts, hard):
    write("дорога.csv", RING)
    script = Path(__file__).with_name("use_wheel.py")
    with console("wine", scripts / "python.exe", script, hard) as (process, type_in, shows):
        shows("searching")
        type_in("\x03")
        shows("interrupted +800")
        assert process.wait(PATIENCE) == 0
    found = wine(scripts / "boucle.exe", "--json", "--start", "東京", input=RING.encode()).stdout
    assert json.loads(found)["tour"][0] == "東京"
    assert "無: cannot open" in wine(scripts / "boucle.exe", "無", status=2).stderr.decode()
    with console("wine", scripts / "boucle.exe", hard, "--case", 2, "-o", "best.json") as screen:
        process, type_in, shows = screen
        shows(r"best +tour +\d")
        type_in("\x03")
        shows("interrupt|stopped")
        process.wait(PATIENCE)
    assert json.loads(read("best.json"))["stopped"] == "interrupt"
