// Time and space: a line for each node, rounds from left to right, and an arrow for each message.
// In an asynchronous run time is drawn to scale, so an arrow's slant is its delay.

const MOST_LINES = 40;
const [HEADER, BREAK] = [40, 0.7]; // pixels above the lines; the width of a break, in longest delays

class TimeView {
  constructor(run, onChoose) {
    Object.assign(this, { run, onChoose, element: byId("time"), left: 0, chosen: null });
    this.surface = new Surface(this.element, ["all"], false);
    listenToGestures(this.element, this);
  }

  /** Work out, when first shown, where the moments lie and which step shows each. */
  prepare() {
    const { moments, flights } = (this.causes = new Causes(this.run));
    const longest = flights.reduce((most, { line }) => Math.max(most, Number(line.arrives - line.leaves)), 1);
    const toScale = this.run.asynchronous ? longest : 1; // a longer gap is drawn as a break
    const gaps = moments.map((round, at) => (at ? round - moments[at - 1] : 0n));
    this.jumped = gaps.map((gap) => (gap > toScale ? gap - 1n : 0n));
    let x = 0;
    this.offsets = gaps.map((gap, at) => (x += this.jumped[at] ? BREAK : Number(gap) / toScale));
    this.unit = clamp((this.surface.size.width - 130) / (x || 1), ...(this.run.asynchronous ? [110, 600] : [44, 150]));
  }

  /** Return the nodes that get a line: all of a small run, and else one with its neighbors. */
  rowsFor(selected) {
    const { size, neighbors } = this.run;
    const byLabel = (a, b) => this.run.label(a).localeCompare(this.run.label(b), "en", { numeric: true });
    if (size <= MOST_LINES) return [...neighbors.keys()].sort(byLabel);
    const center = selected ?? this.center ?? 0;
    const others = neighbors[(this.center = center)].slice(0, MOST_LINES - 1).sort(byLabel);
    return others.toSpliced(others.length >> 1, 0, center);
  }

  show(scene = this.scene) {
    if (!this.causes) this.prepare();
    const { width, height } = this.surface.size;
    const { state, selected } = scene;
    if (this.chosen && this.chosen.node !== selected) this.chosen = null;
    if (!this.chosen) this.rows = this.rowsFor(selected);
    Object.assign(this, { scene, width, height });
    this.gutter = 16 + Math.max(...this.rows.map((node) => widthOf(nameOf(scene, node), 12, 700)));
    this.pitch = Math.min((height - HEADER - 26) / this.rows.length, 70);
    const round = this.run.roundOf(state.step);
    this.now = this.causes.moments.findLastIndex((it) => round === null || it <= round);
    const span = width - this.gutter - 50;
    const at = this.offsets[this.now] * this.unit;
    if (state.step !== this.step && !this.chosen && (at < this.left + this.unit || at > this.left + span)) this.left = at - span / 2;
    this.step = state.step;
    this.left = clamp(this.left, 0, Math.max(this.offsets.at(-1) * this.unit - span, 0));
    this.visible = [...this.offsets.keys()].filter((it) => this.x(it) > this.gutter - this.unit && this.x(it) < width + this.unit);
    this.events = this.eventsInSight();
    this.surface.show("all", timeShapes(this));
  }

  x(moment) {
    return this.gutter + 20 + this.offsets[moment] * this.unit - this.left;
  }

  y(row) {
    return HEADER + (row + 0.5) * this.pitch;
  }

  /** Return a point for each node and moment at which it logs, receives or sends. */
  eventsInSight() {
    return this.rows.flatMap((node, row) => {
      const byMoment = new Map();
      for (const line of this.run.logs[node]) {
        const moment = this.causes.momentOf(line);
        if (moment >= this.visible[0] && moment <= this.visible.at(-1)) file(byMoment, moment, line);
      }
      return [...byMoment].map(([moment, lines]) => ({ node, moment, lines, x: this.x(moment), y: this.y(row) }));
    });
  }

  eventAt({ x, y }) {
    const distance = (it) => Math.hypot(it.x - x, it.y - y);
    return this.events.filter((it) => distance(it) < 16).sort((a, b) => distance(a) - distance(b))[0];
  }

  tap(point) {
    const named = point.x < this.gutter && this.rows[Math.floor((point.y - HEADER) / this.pitch)];
    const event = point.x < this.gutter ? null : this.eventAt(point);
    this.chosen = event ? { ...event, past: this.causes.pastOf(event.node, event.moment) } : null;
    if (event) this.onChoose(event.node, Math.min(...event.lines.map((line) => line.step)));
    else if (Number.isInteger(named)) this.onChoose(named, this.step);
    else this.show();
  }

  hover(point) {
    const event = this.eventAt(point);
    const lines = event?.lines.slice(0, 8).map((it) => `${it.event} ${shortened(it.peers ? (it.words ?? it.text) : it.text, 70)}`);
    this.element.classList.toggle("pointing", Boolean(event) || point.x < this.gutter);
    this.element.title = event ? [`Node ${this.run.label(event.node)} ${this.run.when(this.causes.moments[event.moment])}`, ...lines].join("\n") : "";
  }

  moveMail() {}

  pan(dx) {
    this.left -= dx;
    this.show();
  }

  zoomBy(factor, point = { x: this.surface.size.width / 2 }) {
    const [before, from] = [this.unit, point.x - this.gutter - 20];
    this.unit = clamp(before * factor, 8, this.run.asynchronous ? 3000 : 300);
    this.left = ((this.left + from) * this.unit) / before - from;
    this.show();
  }

  wheel(event, point) {
    const sideways = event.shiftKey ? event.deltaY || event.deltaX : Math.abs(event.deltaX) > Math.abs(event.deltaY) && event.deltaX;
    if (sideways) this.pan(-sideways);
    else this.zoomBy(wheelFactor(event), point);
    return true;
  }
}
