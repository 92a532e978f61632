"""What a page in the browser shows."""


def marks(page):
    """Return what is written on each node that is painted."""
    script = "nodes => nodes.map(it => [it.dataset.label, it.querySelector('.mark')?.textContent])"
    return dict(page.locator(".node:not(.blank)").evaluate_all(script))


def labels(page, selector):
    return set(page.locator(selector).evaluate_all("all => all.map(it => it.dataset.label)"))


def strokes(page, selector):
    """Return the number of edges or arrows that the matching paths draw."""
    script = "paths => paths.map(it => it.getAttribute('d'))"
    return "".join(page.locator(f".surface path{selector}").evaluate_all(script)).count("M")


def boxes(page, selector):
    # A zoom or a change of size redraws just after the frame in which it happened.
    page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
    script = "all => all.map(it => it.getBoundingClientRect().toJSON())"
    return page.locator(selector).evaluate_all(script)


def overflows(page):
    return page.evaluate("document.documentElement.scrollWidth > innerWidth")


def cut_off(page, selector):
    """Return the IDs of the matching elements whose content does not fit."""
    script = "all => all.filter(it => it.scrollHeight > it.clientHeight + 1).map(it => it.id)"
    return page.locator(selector).evaluate_all(script)


def follow(page, link):
    """Change the part of the address after #, and wait until the page has seen it."""
    script = """link => new Promise(done => {
        addEventListener("hashchange", () => done(), {once: true});
        location.hash = link + "&" + Math.random();
    })"""
    page.evaluate(script, link)


def find(page, label):
    page.fill("#node", label)
    page.press("#node", "Enter")
