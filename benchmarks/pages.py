"""The app in Chromium: from a click until the page has finished, and the server's memory."""

import re
import shutil
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from measuring import MEC
from playwright.sync_api import Page, sync_playwright

_FLAGS = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
_WATCH_FOR_THE_END = """() => {
    const app = document.querySelector('[data-testid=stApp]');
    new MutationObserver(() => window.finished = app.dataset.testScriptState == 'notRunning')
        .observe(app, {attributeFilter: ['data-test-script-state']});
}"""


def _steps(page: Page) -> dict[str, Callable[[], None]]:
    def link(name: str) -> Callable[[], None]:
        return page.get_by_role("link", name=name).first.click

    def enter(label: str, text: str) -> Callable[[], None]:
        def act() -> None:
            page.get_by_label(label).first.fill(text)
            page.keyboard.press("Enter")

        return act

    return {
        "Distributions": link("Distributions"),
        "Overview": link("Overview"),
        "Maxima": link("Maxima"),
        "the skeleton with most classes": link("K("),
        "Skeletons": link("Skeletons"),
        "has a class of size 1": enter("Has a class of size", "1"),
        "has a class of size 1000": enter("Has a class of size", "1000"),
        "the same as a plot": page.get_by_text("Plot", exact=True).click,
        "a plot of the whole level": enter("Has a class of size", ""),
    }


def _peak_megabytes(process: int) -> int | None:
    status = Path(f"/proc/{process}/status")  # Linux only.
    peak = status.exists() and re.search(r"VmHWM:\s+(\d+)", status.read_text())
    return int(peak[1]) * 1024 // 10**6 if peak else None


def page_costs(path: Path) -> Iterator[tuple[str, float, int | None]]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [str(MEC), "app", f"--db={path}", f"--port={port}", "--no-browser"]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdout=quiet, stderr=quiet) as server, sync_playwright() as tool:
        try:
            time.sleep(5)
            page = tool.chromium.launch(
                executable_path=shutil.which("chromium"), args=_FLAGS
            ).new_page()
            page.goto(f"http://127.0.0.1:{port}/sql")
            time.sleep(8)  # The server loads its libraries and kernels once.
            page.evaluate(_WATCH_FOR_THE_END)
            for name, act in _steps(page).items():
                page.evaluate("window.finished = false")
                start = time.perf_counter()
                act()
                page.wait_for_function("window.finished", polling=20)
                yield name, round(time.perf_counter() - start, 2), _peak_megabytes(server.pid)
                time.sleep(1.5)
        finally:
            server.kill()
