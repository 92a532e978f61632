"""The pages of the manual, and the fenced blocks in them."""

import re
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).parent.parent.parent
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]

_FENCE = re.compile(
    r'^(<!-- not run: [^\n]+ -->\n+)?```(\w*)(?: title="([^"]+)")?\n(.*?)^```$', re.M | re.S
)


class Block(NamedTuple):
    #: The comment that says why a test cannot run it, if there is one.
    excuse: str
    language: str
    #: The name of the file that it shows, if any.
    title: str
    text: str


def blocks(page):
    return [Block(*found) for found in _FENCE.findall(page.read_text(encoding="utf-8"))]


def code(page, language):
    """Return the blocks that a reader is meant to run."""
    return [
        block.text
        for block in blocks(page)
        if block.language == language and not block.title and not block.excuse
    ]


def each_page_with(language, quick=()):
    """Run a test for each page that has such code, among the slow tests unless it is `quick`."""
    pages = [
        pytest.param(page, id=page.name, marks=[pytest.mark.slow] * (page.name not in quick))
        for page in PAGES
        if code(page, language)
    ]
    return pytest.mark.parametrize("page", pages)


def prepare(page, folder):
    """Make `folder` look like a checkout, with the files that the page has its reader write."""
    for name in ("examples", "scenarios", "benchmarks"):
        (folder / name).symlink_to(ROOT / name)
    (folder / "mine.py").write_text("\n\n".join(code(page, "python")), encoding="utf-8")
    for block in blocks(page):
        if block.title:
            (folder / block.title).write_text(block.text, encoding="utf-8")
