import shutil

import pytest

from scenarios import Scenario
from scenarios.ready.lesson import scenario
from scenarios.report import write_report

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


@pytest.fixture(scope="package")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("there is no chromium on PATH")
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture(scope="package")
def tab(browser):
    page = browser.new_page()
    page.set_default_timeout(15_000)
    return page


@pytest.fixture
def visit(tab):
    """Open a run's report, or a page. Any complaint or further request fails the test."""
    complaints, requests, opened = [], [], []
    listeners = {
        "console": lambda message: complaints.append(message.text),
        "pageerror": lambda error: complaints.append(str(error)),
        "request": lambda request: requests.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def visit(source, width=1280, height=900, link=""):
        opened.append((write_report(source) if hasattr(source, "folder") else source).as_uri())
        tab.set_viewport_size({"width": width, "height": height})
        tab.goto("about:blank")
        tab.goto(opened[-1] + link)
        tab.evaluate(TWO_FRAMES)  # the first one draws the graph anew, at its final size
        return tab

    yield visit
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert complaints == []
    assert [it.partition("#")[0] for it in requests] == opened


@pytest.fixture(scope="package")
def karate(tmp_path_factory):
    """A run in which the recursion has work."""
    return Scenario("karate", parameters={"classes": 2}).run(tmp_path_factory.mktemp("karate"))


@pytest.fixture(scope="package")
def lesson(tmp_path_factory):
    return scenario.run(tmp_path_factory.mktemp("lesson"))
