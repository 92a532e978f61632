"""Record the lesson as the README's animation: python -m benchmarks.animation

Needs the `benchmarks` and `test` extras, and chromium on the PATH.
"""

import io
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from scenarios.ready.lesson import scenario
from scenarios.report import write_report

TARGET = Path(__file__).parent.parent / "docs/images/replay.gif"
WIDTH, HEIGHT = 1280, 780
_CUT_OFF = """all => all
    .filter(it => it.scrollHeight > it.clientHeight + 1 || it.scrollWidth > it.clientWidth + 1)
    .map(it => it.id)"""


def frames(page: Page) -> Iterator[tuple[Image.Image, int]]:
    """Yield a picture of each step, and the milliseconds that its caption takes to read."""
    for _ in range(int(page.locator("#slider").get_attribute("max") or 0) + 1):
        if cut := page.locator("#detail, #caption, #introduction").evaluate_all(_CUT_OFF):
            raise SystemExit(f"{page.inner_text('#round')}: text is cut off in {cut}")
        words = len(page.inner_text("#caption-text").split())
        yield Image.open(io.BytesIO(page.screenshot())).convert("RGB"), 600 + 120 * (words or 40)
        page.keyboard.press("ArrowRight")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        chromium = shutil.which("chromium") or shutil.which("chromium-browser")
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(
            viewport={"width": WIDTH, "height": HEIGHT}, reduced_motion="reduce"
        )
        page.goto(write_report(scenario.run(Path(scratch, "lesson"))).as_uri())
        pictures, durations = zip(*frames(page), strict=True)

    # With one palette for all pictures, the file holds only what changes between them.
    sheet = Image.new("RGB", (WIDTH, HEIGHT * len(pictures)))
    for index, picture in enumerate(pictures):
        sheet.paste(picture, (0, index * HEIGHT))
    sheet = sheet.quantize(255, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    first, *rest = (
        sheet.crop((0, top, WIDTH, top + HEIGHT)) for top in range(0, sheet.height, HEIGHT)
    )
    first.save(TARGET, save_all=True, append_images=rest, duration=durations, loop=0)
    print(f"{TARGET}: {len(pictures)} pictures, {sum(durations) / 1000:.0f} s")


if __name__ == "__main__":
    main()
