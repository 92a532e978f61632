import json
import re
from html import unescape

from scenarios.report import write_report


def read(run):
    """Return the words of a run's page, and the data of its script."""
    page = write_report(run).read_text(encoding="utf-8")
    data = re.search(r'id="replay">(.*?)</script>', page)
    words = re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>", " ", page)
    return " ".join(unescape(words).split()), data and json.loads(data[1])


def captions(data):
    """Return the captions' texts by step."""
    return {step: data["texts"][text] for step, _, text, _ in data["captions"]}
