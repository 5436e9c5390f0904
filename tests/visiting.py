"""A visitor to the app, in a real browser.

The machine may be busy, so nothing here counts on how long a step takes. After an action, wait for
something that was not on the page before it: `sees` does, and then waits for the page to be whole.
"""

import csv
import re
import time
from contextlib import contextmanager
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from support import serving

DESKTOP, PHONE = {"width": 1366, "height": 768}, {"width": 360, "height": 740}
_PATIENCE = 240  # Seconds. Only a failing test waits so long.
_PROBE = re.compile(r"\d/\w+/_stcore/(health|host-config)$")

expect.set_options(timeout=1000 * _PATIENCE)

# The text with digits that is cut off by the window, or by a box that hides or scrolls sideways.
_CLIPPED = """() => {
    const walker = document.createTreeWalker(document.querySelector('.stMain'), 4), clipped = [];
    for (let node; node = walker.nextNode();) {
        const holder = node.parentElement;
        const isShown = holder.checkVisibility({visibilityProperty: true, opacityProperty: true});
        if (!isShown || !/\\d/.test(node.data)) continue;
        if (holder.closest('textarea, .stGraphVizChart')) continue;
        const range = document.createRange();
        range.selectNodeContents(node);
        const text = range.getBoundingClientRect();
        for (let box = holder; box; box = box.parentElement) {
            if (getComputedStyle(box).overflowX == 'visible' || !text.width) continue;
            const {left, right} = box.getBoundingClientRect();
            if (text.left < left - 1.5 || text.right > right + 1.5) clipped.push(node.data);
        }
    }
    return clipped;
}"""


# The labels of each legend that overlap one of its symbols, or the marks of its chart.
_OVERLAPPED = """() => [...document.querySelectorAll('.stVegaLiteChart')].flatMap(chart => {
    const boxes = query => [...chart.querySelectorAll(query)].map(x => x.getBoundingClientRect());
    const others = boxes('.role-legend-symbol path, .role-mark');
    return [...chart.querySelectorAll('.role-legend-label text')].filter(label => {
        const a = label.getBoundingClientRect();
        return others.some(b =>
            a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
    }).map(label => label.textContent);
})"""

# The contrast of each text as WCAG defines it. A canvas lays the colours over one another.
_CONTRASTS = """() => {
    const pen = new OffscreenCanvas(1, 1).getContext('2d', {willReadFrequently: true});
    const paint = (colour, opacity = 1) => {
        Object.assign(pen, {fillStyle: colour, globalAlpha: opacity}).fillRect(0, 0, 1, 1);
        const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data]
            .map(x => x <= 10 ? x / 3294.6 : ((x / 255 + 0.055) / 1.055) ** 2.4);
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const texts = document.querySelectorAll('.stMain :is(p, a, dt, th):not(:disabled *)');
    return [...texts].filter(text => text.textContent && text.checkVisibility()).map(text => {
        const styles = [];
        for (let box = text; box; box = box.parentElement) styles.unshift(getComputedStyle(box));
        const ground = styles.map(style => paint(style.backgroundColor)).at(-1);
        const ink = paint(styles.at(-1).color, styles.reduce((all, s) => all * s.opacity, 1));
        return [Math.max(ground / ink, ink / ground), text.textContent];
    });
}"""

# Finding the mark and clicking what is on top there are one step, since a chart can be redrawn.
_CLICK_MARK = """([chart, part]) => {
    const marks = document.querySelectorAll('.stVegaLiteChart')[chart]
        ?.querySelectorAll('.role-mark path') ?? [];
    const mark = [...marks].findLast(x => (x.__data__.href + '&').includes(part));
    if (!mark) return false;
    mark.scrollIntoView({block: 'center'});
    const {x, y, width, height} = mark.getBoundingClientRect();
    const top = document.elementFromPoint(x + width / 2, y + height / 2);
    if (top?.__data__?.href != mark.__data__.href) return false;
    top.dispatchEvent(new MouseEvent('click', {bubbles: true}));
    return true;
}"""


class Visitor:
    def __init__(self, tab, url):
        self.tab, self.url, self.hosts = tab, url, set()
        tab.set_default_timeout(1000 * _PATIENCE)
        tab.on("request", lambda request: self.hosts.add(urlsplit(request.url).hostname))

    def load(self, path, **parameters):
        """As from a bookmark, in a new session."""
        self.open(f"{self.url}/{path}?{urlencode(parameters)}".removesuffix("?"))

    def open(self, url):
        self.tab.goto(url)
        self.tab.locator("h1").wait_for()
        self.settle()

    def go(self, path, **parameters):
        """As by one of the app's links, which costs far less than `load`. It does not wait."""
        url = f"/{path}?{urlencode(parameters)}".removesuffix("?")
        self.tab.evaluate("url => history.pushState({}, '', url)", url)
        self.tab.evaluate("dispatchEvent(new PopStateEvent('popstate'))")

    def back(self, text):
        self.tab.go_back()
        self.sees(text)

    def settle(self):
        app = self.tab.get_by_test_id("stApp")
        expect(app).to_have_attribute("data-test-script-state", "notRunning")
        expect(self.tab.get_by_test_id("stSkeleton")).to_have_count(0)
        assert self.tab.get_by_test_id("stException").all_inner_texts() == []

    def sees(self, text):
        expect(self.tab.locator(".stMain").get_by_text(text).first).to_be_visible()
        self.settle()

    def follow(self, name):
        self.tab.get_by_role("link", name=name).first.click()

    def click_mark(self, chart, part_of_url):
        """Click the last mark whose link has this text, in the chart with this index."""
        self.tab.wait_for_function(_CLICK_MARK, arg=[chart, part_of_url], polling=100)

    def field(self, label):
        return self.tab.get_by_role("textbox", name=label, exact=True)

    def type(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")

    def choose(self, label, option, by_typing=False):
        """Choose from a list. It closes if the page moves under it, and is then opened again.

        The option can be a function that picks one of those that are not chosen yet.
        """
        box = self.tab.get_by_role("combobox", name=label)
        others = self.tab.get_by_role("option").filter(has_not_text="Select all")

        def fault():
            nonlocal option
            if callable(option):
                texts = [text for text in others.all_text_contents() if text != box.input_value()]
                if not texts:
                    box.click()
                    return f"{label} offers nothing"
                option = option(texts)
            wanted = self.tab.get_by_role("option", name=option, exact=True)
            if not wanted.count():
                box.click()
                if by_typing:  # A long list has only some of its options in the page.
                    box.fill(option)
                self._let_frames_pass()
            clicked = wanted.evaluate_all("all => all.map(option => option.click())")
            return None if clicked else f"{label} does not offer {option}"

        self.settle()
        comes_right(fault)

    def submit(self, label, text, button):
        self.field(label).fill(text)
        self.tab.get_by_role("button", name=button).click()

    @property
    def parameters(self):
        return dict(parse_qsl(urlsplit(self.tab.evaluate("location.href")).query))

    def cells(self, table, title):
        return self.tab.locator(f'table[data-name="{table}"] td[data-label="{title}"]')

    @contextmanager
    def menu(self, name):
        """Open the Export menu of the result with this name."""
        self.settle()
        self.tab.locator(f".st-key-menu-{name}").get_by_role("button").click()
        body = self.tab.get_by_test_id("stPopoverBody")
        expect(body.locator("pre").last).to_be_visible()
        yield body
        self.tab.keyboard.press("Escape")
        expect(body).to_have_count(0)

    def download(self, name, menu=None):
        """Save a file such as totals-csv, from the menu of its own name unless another is given."""
        with (
            self.menu(menu or name.rpartition("-")[0]) as body,
            self.tab.expect_download() as saved,
        ):
            body.locator(f".st-key-{name}").get_by_role("button").click()
        return saved.value.path().read_text(encoding="utf-8")

    def unfold(self, text):
        self.tab.locator("summary", has_text=text).click()

    def height(self):
        return self.tab.evaluate("document.querySelector('.stMain').scrollHeight")

    def least_contrast(self):
        """The lowest contrast of any text on the page with its background, and that text."""
        return min(self.tab.evaluate(_CONTRASTS))

    def download_rows(self, name):
        return list(csv.DictReader(self.download(f"{name}-csv").splitlines()))

    def _let_frames_pass(self):
        for _ in range(3):
            self.tab.evaluate("new Promise(requestAnimationFrame)")

    def clipped_numbers(self):
        self._let_frames_pass()
        return self.tab.evaluate(_CLIPPED)

    def finds_all_legible(self, *sizes):
        """No digit is cut off and no legend is covered, once the page has followed the window."""
        for size in sizes:
            self.tab.set_viewport_size(size)
            comes_right(lambda: self.clipped_numbers() + self.tab.evaluate(_OVERLAPPED))


def comes_right(fault):
    """Wait until this function returns nothing."""
    deadline = time.monotonic() + _PATIENCE
    while found := fault():
        assert time.monotonic() < deadline, found
        time.sleep(0.2)


@contextmanager
def no_console_errors(tab):
    """Fail if the page logs an error, or throws one."""
    errors = []

    def note(entry):
        # On a page other than the first, Streamlit looks for its server under both paths.
        if entry.type == "error" and not _PROBE.search(entry.location["url"]):
            errors.append(f"{entry.text} ({entry.location['url']})")

    tab.on("console", note)
    tab.on("pageerror", lambda error: errors.append(str(error)))
    yield
    assert not errors, errors


def serving_patiently(path, **options):
    """Serve the app with time limits that a busy machine does not reach, in its least memory."""
    return serving(path, flags=["--timeout", 10 * _PATIENCE, "--memory", "1500MB"], **options)


@pytest.fixture(scope="module")
def shared_context(browser):
    """Its tabs share a cache, so the app's scripts are fetched and compiled once."""
    with browser.new_context(viewport=DESKTOP) as context:
        yield context


@pytest.fixture
def visitor(shared_context, server):
    """A visitor in a new tab. The app may ask no other host for anything."""
    with shared_context.new_page() as tab, no_console_errors(tab):
        visitor = Visitor(tab, server[0])
        yield visitor
    assert visitor.hosts <= {"127.0.0.1", None}
