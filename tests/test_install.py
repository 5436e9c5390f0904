"""Real installs, in clean environments outside the checkout. They download the dependencies."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import version
from pathlib import Path
from urllib.parse import unquote

import pytest
from packaging import tags
from packaging.markers import Marker
from packaging.utils import parse_wheel_filename
from playwright.sync_api import expect

from mec.catalog.store.views import macros
from mec.sql import VIEWS

from support import OBEYING_PERMISSIONS, ROOT, mec, rows, serving, tool

pytestmark = pytest.mark.install


def run(program, *arguments, **options):
    return subprocess.run(
        [tool(str(program)), *map(str, arguments)],
        check=True,
        stdout=subprocess.PIPE,
        text=True,
        **options,
    ).stdout


def uv(*arguments):
    return run(sys.executable, "-m", "uv", "--quiet", *arguments)


def environment_with(folder, *requirements):
    uv("venv", "--python", sys.executable, folder)
    uv("pip", "install", "--python", folder, *requirements)
    return folder / Path(sys.executable).parent.name  # bin, or Scripts on Windows.


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The working tree as a git repository of its own, so that builds leave nothing in ours."""
    copy = tmp_path_factory.mktemp("source") / "mec-catalog"
    unwanted = shutil.ignore_patterns(".*", "__pycache__", "*.duckdb*", "*.egg-info", "build")
    shutil.copytree(ROOT, copy, ignore=unwanted)
    for command in ("init -q", "add .", "-c user.name=test -c user.email=test commit -qm copy"):
        run("git", *command.split(), cwd=copy)
    return copy


def assert_works(program, page, **options):
    python = shutil.which("python", path=program.parent)
    assert run(python, "-c", "import mec; print(mec.__version__)").strip() == version("mec-catalog")
    assert "1067825" in mec("populate", 6, program=program, **options).stdout
    assert "checks passed" in mec("verify", program=program, **options).stderr
    record = mec("skeleton", "Cr", "--format", "json", program=program, **options).stdout
    assert json.loads(record)[0]["dags"] == 14
    with serving("mec.duckdb", program, env=options.get("env")) as (url, _):
        page.goto(url)
        expect(page.get_by_text("1,067,825").first).to_be_visible(timeout=90_000)
        page.goto(f"{url}/sql?sql=FROM+totals")
        page.get_by_role("button", name="Run").click()
        expect(page.get_by_text("6 rows")).to_be_visible(timeout=90_000)


def test_the_wheel_with_read_only_site_packages(source, tmp_path, page):
    uv("build", "--wheel", "--out-dir", tmp_path, source)
    [wheel] = tmp_path.glob("*.whl")
    files = run("git", "ls-files", "app", "catalog", "enumerator", "package", "sql", cwd=source)
    wanted = {f"mec/{name.removeprefix('package/')}" for name in files.split()}
    assert {name for name in zipfile.ZipFile(wheel).namelist() if name.startswith("mec/")} == wanted

    program = environment_with(tmp_path / "environment", wheel) / "mec"
    run("find", tmp_path / "environment", "-type", "d", "-exec", "chmod", "a-w", "{}", "+")
    cache = {"XDG_CACHE_HOME": str(tmp_path / "cache"), "HOME": str(tmp_path)}
    cache["PYTHONPYCACHEPREFIX"] = str(tmp_path / "bytecode")  # Or each process would make its own.
    options = {"prefix": OBEYING_PERMISSIONS, "env": {**os.environ, **cache}}
    options["env"].pop("NUMBA_CACHE_DIR", None)
    assert "Compiling" in mec("populate", 5, program=program, **options).stderr
    assert "Compiling" not in mec("populate", 6, program=program, **options).stderr
    assert_works(program, page, **options)
    refusal = mec("populate", 7, "--scheduler", "127.0.0.1:1", program=program, status=1)
    assert ".[cluster]" in refusal.stderr


def test_a_git_url_with_the_lowest_dependencies(source, tmp_path, page):
    # One resolution: a version that an index offers now may be gone at the next request.
    lowest = ("--resolution", "lowest-direct", "--requirements", source / "pyproject.toml")
    folder = tmp_path / "environment"
    programs = environment_with(folder, f"mec-catalog @ git+{source.as_uri()}", *lowest)

    listed = json.loads(uv("pip", "list", "--python", folder, "--format", "json"))
    installed = {package["name"]: package["version"] for package in listed}
    project = tomllib.loads((source / "pyproject.toml").read_text())["project"]
    for name, floor in re.findall(r"([\w-]+)>=([\d.]+)", " ".join(project["dependencies"])):
        assert f"{installed[name]}.".startswith(f"{floor}."), name
    assert_works(programs / "mec", page)


def manylinux(machine):
    """The wheels that glibc 2.28 takes."""
    return [f"manylinux_2_{minor}_{machine}" for minor in range(5, 29)] + [
        f"manylinux2014_{machine}"
    ]


# As in docs/platforms.md: the wheels that each takes, and the x of its newest Python 3.x.
PLATFORMS = {
    ("linux", "Linux", "x86_64"): (manylinux("x86_64"), 15),
    ("linux", "Linux", "aarch64"): (manylinux("aarch64"), 15),
    ("darwin", "Darwin", "arm64"): (list(tags.mac_platforms((12, 0), "arm64")), 15),
    ("darwin", "Darwin", "x86_64"): (list(tags.mac_platforms((12, 0), "x86_64")), 13),
    ("win32", "Windows", "AMD64"): (["win_amd64"], 15),
}


def lacking_wheels(packages, system, accepted, minor):
    """The packages of a lock file that this system and Python would have to compile."""
    environment = {
        **dict(zip(("sys_platform", "platform_system", "platform_machine"), system, strict=True)),
        "os_name": "nt" if system[0] == "win32" else "posix",
        "python_version": f"3.{minor}",
        "python_full_version": f"3.{minor}.0",
    }
    usable = {
        *tags.cpython_tags((3, minor), [f"cp3{minor}"], accepted),
        *tags.compatible_tags((3, minor), f"cp3{minor}", accepted),
    }
    for package in packages:
        if "marker" not in package or Marker(package["marker"]).evaluate(environment):
            places = (wheel.get("url") or wheel["path"] for wheel in package.get("wheels", []))
            names = (unquote(place.rpartition("/")[2]) for place in places)
            if not any(usable & parse_wheel_filename(name)[3] for name in names):
                yield f"{package['name']} {package['version']}"


def test_every_dependency_has_a_wheel_on_every_platform():
    """An installer takes the newest version, with a wheel or without. So does this resolution."""
    options = ("--universal", "--python-version", "3.11", "--format", "pylock.toml")
    uv("pip", "compile", ROOT / "pyproject.toml", "--extra=cluster", *options, "-o", "pylock.toml")
    packages = tomllib.loads(Path("pylock.toml").read_text("utf-8"))["packages"]
    lacking = [
        (system, f"3.{minor}", package)
        for system, (accepted, newest) in PLATFORMS.items()
        for minor in range(11, newest + 1)
        for package in lacking_wheels(packages, system, accepted, minor)
    ]
    assert lacking == []
    on_arm = lacking_wheels(packages, ("win32", "Windows", "ARM64"), ["win_arm64"], 13)
    assert list(on_arm), "Windows on ARM has its wheels now. Say so in docs/platforms.md."


_RUN_QUERIES = """
import duckdb, json, sys
connection = duckdb.connect(sys.argv[1], read_only=True)
print(json.dumps({sql: connection.execute(sql).fetchall() for sql in sys.argv[2:]}, default=str))
"""


@pytest.mark.parametrize("release", ["1.1.3", "1.2.2", "1.3.2", "1.4.1"])
def test_a_duckdb_1_client_has_every_view_and_macro(seven, tmp_path, release):
    numbers = [9, 10, 10**45, 10**45 + 1, 7**400 + 1, 7**400]
    texts = f"(SELECT unnest({list(map(str, numbers))}) AS digits)"
    exact = {
        f"FROM {texts} ORDER BY CAST(digits AS VARINT)": sorted(numbers),
        f"SELECT CAST(max(CAST(digits AS VARINT)) AS VARCHAR) FROM {texts}": [max(numbers)],
    }
    queries = [
        *exact,
        *(f"FROM {view}" for view in VIEWS),
        *(macro.example for macro in macros()),
        "SELECT found.code FROM (SELECT graph6 AS graph FROM skeletons WHERE n = 5), "
        "skeleton(complement(graph)) AS found ORDER BY 1",
    ]
    programs = environment_with(tmp_path / "environment", f"duckdb=={release}")
    python = shutil.which("python", path=programs)
    theirs, ours = (
        json.loads(
            run(each, "-c", _RUN_QUERIES, seven, *queries),
            parse_float=lambda x: round(float(x), 7),
        )
        for each in (python, sys.executable)
    )
    assert {sql: [int(digits) for [digits] in theirs[sql]] for sql in exact} == exact
    assert theirs == ours and len(theirs["FROM skeletons"]) == len(rows(seven, "FROM skeletons"))
