"""What MkDocs needs to make a site of pages that are written to be read in a checkout.

- The README becomes the first page.
- A file outside docs/ that a page links to becomes a page too.
- The reference gets an entry for each name in a package's `__all__`.
"""

import posixpath
import re
from importlib import import_module
from inspect import isfunction, unwrap
from pathlib import Path

from mkdocs.structure.files import File

ROOT = Path(__file__).parent.parent.parent
PACKAGES = ("roundwise", "roundwise.blocks", "scenarios", "algorithms", "actors")

_LINK = re.compile(r"(?<=\]\()(?!https?:|#)[^)#]+")
#: The pages that stand at the top of the checkout.
_AT_THE_TOP = {"index.md": "README.md", "contributing.md": "CONTRIBUTING.md"}


def on_files(files, config):
    def add(uri, text):
        files.append(File.generated(config, uri, content=text))

    for uri, name in _AT_THE_TOP.items():
        add(uri, (ROOT / name).read_text(encoding="utf-8"))
    linked = {
        _in_checkout(page.src_uri, link)
        for page in files.documentation_pages()
        for link in _LINK.findall(page.content_string)
    }
    for path in sorted(linked):
        if _on_site(path).startswith("source/") and (ROOT / path).exists():
            add(_on_site(path), _source_page(ROOT / path))
    return files


def on_page_markdown(markdown, page, **_):
    uri = page.file.src_uri
    if uri == "reference.md":
        markdown += _reference()
    if uri.startswith("source/"):
        return markdown
    return _LINK.sub(lambda link: _on_site(_in_checkout(uri, link[0])), markdown)


def _in_checkout(uri, link):
    return posixpath.normpath(link if uri in _AT_THE_TOP else f"docs/{link}")


def _on_site(path):
    if path.startswith("docs/"):
        return path.removeprefix("docs/")
    moved = {name: uri for uri, name in _AT_THE_TOP.items()}
    return moved.get(path, f"source/{path.lstrip('.')}.md")


def _source_page(path):
    if path.is_dir():
        text = "\n".join(sorted(file.name for file in path.glob("[!_]*")))
    elif b"\0" in (content := path.read_bytes()):
        text = "This file is no text. Open it in a checkout."
    else:
        text = content.decode()
    return f"# `{path.relative_to(ROOT)}`\n\n````{path.suffix[1:]}\n{text}\n````\n"


def _reference():
    """List each export once, under the first package that has it."""
    lines, listed = [""], set()
    for package in map(import_module, PACKAGES):
        lines.append(f"## `{package.__name__}`")
        for name in sorted(set(package.__all__) - {"blocks"}, key=lambda it: (it.lower(), it)):
            export = getattr(package, name)
            if (key := (name, id(unwrap(export)))) not in listed:
                listed.add(key)
                lines += _entry(f"{package.__name__}.{name}", export)
    return "\n\n".join(lines)


def _entry(path, export):
    """mkdocstrings reads source, where a wrapped function is only an assignment. So name the
    function inside, and add what its wrapper has appended to the docstring."""
    if not isfunction(export):
        return [f"::: {path}"]
    inner = unwrap(export)
    added = export.__doc__.removeprefix(inner.__doc__)
    return [f"::: {inner.__module__}.{inner.__qualname__}", " ".join(added.split())]
