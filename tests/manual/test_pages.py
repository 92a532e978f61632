"""The Python code in the manual runs, and its links lead somewhere."""

import re
import runpy

import pytest

from tests.manual.pages import PAGES, each_page_with, prepare


@each_page_with("python", quick=("README.md", "tutorial.md", "blocks.md"))
def test_the_code_on_a_page_runs(page, tmp_path, monkeypatch):
    """A page's blocks form one script, whose own assertions check what the text says."""
    monkeypatch.chdir(tmp_path)
    prepare(page, tmp_path)
    names = runpy.run_path("mine.py", run_name="__main__")
    assert names
    for name, test in names.items():
        if name.startswith("test_"):
            test()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
