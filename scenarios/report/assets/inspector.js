// The panel beside the graph: the legend, and the selected node's log.

const PAGE_OF_LINES = 300;
const MOST_COUNTED = 20; // colors in the legend; beyond that, counts are in the tooltips
const MOST_PEERS = 40;
const FATES = { halted: "not read: halted", loss: "lost", cut: "lost: the link is cut" };
const FAULTS = ["crash", "link-cut", "message-lost", "gave-up"];

function showLegend(run, palette, onSingle) {
  const { data } = run;
  const noun = data.kind === "output" ? "output" : "color";
  const holder = data.kind === "edge-color" ? "edge" : "node";
  const some = data.legend.length < data.distinctResults ? `${data.legend.length} of ` : "";
  byId("key-title").textContent = data.legend.length ? some + amount(data.distinctResults, noun) : "";
  const bare = data.legend.length > MOST_COUNTED && data.legend.every(([it]) => palette.get(it).mark === data.texts[it]);
  byId("legend").classList.toggle("many", bare);
  const buttons = data.legend.map(([color, count]) => {
    const { name, mark, paint, ink } = palette.get(color);
    const title = `${noun} ${name}: ${amount(count, holder)} in the whole graph`;
    const swatch = html("b", { style: `background: ${paint}; color: ${ink}` }, mark);
    const text = bare ? "" : `${mark === name ? "" : shortened(name, 24) + " "}×${grouped(count)}`;
    const button = html("button", { title, "aria-label": title, "aria-pressed": false }, swatch, text);
    button.addEventListener("click", () => {
      const pressed = button.ariaPressed !== "true";
      for (const other of buttons) other.ariaPressed = pressed && other === button;
      onSingle(pressed ? color : null);
    });
    return button;
  });
  byId("legend").append(...buttons);

  const end = run.stateAt(run.last);
  const anyLost = run.logs.some((lines) => lines.some((it) => it.dropped && it.dropped !== "halted"));
  const symbols = [
    [run.sent.size, "►", "message"],
    [anyLost, "×", "lost"],
    [end.crashed.size, "◌", "crashed"],
    [end.cut.size, "┄", "cut"],
    [data.conflicts, "━", "conflict"],
  ];
  for (const [occurs, sign, name] of symbols) {
    if (occurs) byId("symbols").append(html("li", { class: name }, html("b", {}, sign), ` ${name}`));
  }
}

class Inspector {
  constructor(run, onJump) {
    Object.assign(this, { run, onJump, element: byId("log"), step: run.last });
    byId("with-messages").addEventListener("change", () => this.open(this.node));
  }

  /** Show a node's log, or with null a hint. */
  open(node) {
    const wanted = (line) => !line.peers || byId("with-messages").checked;
    this.node = node;
    this.lines = (this.run.logs[node] ?? []).filter(wanted);
    byId("about").textContent =
      node === null
        ? "Click a node to read its log, or a color to single it out. Space plays; ← and → step."
        : this.describe(node);
    this.showPage(0);
    this.follow(this.step);
  }

  describe(node) {
    const { data } = this.run;
    const [degree, drawn] = [data.degrees[node], this.run.neighbors[node].length];
    const facts = [`ID ${data.ids[node]}`, amount(degree, "neighbor")];
    if (drawn < degree) facts[1] += ` (${drawn} drawn)`;
    if (["color", "output"].includes(data.kind)) {
      const result = data.texts[data.nodeResults[node]];
      facts.push(result === undefined ? `no ${data.kind}` : `ends with ${data.kind} ${result}`);
    }
    return facts.join(" · ");
  }

  /** Mark the lines of a step, and scroll to the last line that has happened by then. */
  follow(step) {
    this.step = step;
    const latest = Math.max(this.lines.findLastIndex((line) => line.step <= step), 0);
    const page = Math.floor(latest / PAGE_OF_LINES);
    if (page === this.page) this.markLines();
    else this.showPage(page);
    const row = this.rows[latest % PAGE_OF_LINES];
    if (row) this.element.scrollTop = row.offsetTop - this.element.clientHeight * 0.6;
  }

  showPage(page) {
    const [from, to] = [page * PAGE_OF_LINES, (page + 1) * PAGE_OF_LINES];
    this.page = page;
    this.shown = this.lines.slice(from, to);
    this.rows = this.shown.map((line) => this.makeRow(line));
    let phase = null;
    const children = this.shown.flatMap((line, index) => {
      // A received message has its sender's phase, which says nothing of this node's.
      if (line.phase === phase || (line.peers && line.event === "receive")) return this.rows[index];
      phase = line.phase;
      return [html("h3", {}, phase), this.rows[index]];
    });
    if (from > 0) children.unshift(this.makePager(amount(from, "earlier line"), page - 1));
    if (to < this.lines.length) {
      children.push(this.makePager(amount(this.lines.length - to, "later line"), page + 1));
    }
    if (this.node !== null && !this.lines.length) children.push("This page has no lines of this node.");
    this.element.replaceChildren(...children);
    this.markLines();
  }

  makePager(text, page) {
    const button = html("button", {}, text);
    button.addEventListener("click", () => {
      const backward = page < this.page;
      this.showPage(page);
      this.element.scrollTop = backward ? this.element.scrollHeight : 0;
      this.element.focus();
    });
    return button;
  }

  makeRow(line) {
    const round = html("button", { title: "Go to this round" }, line.round);
    round.addEventListener("click", () => this.onJump(line.step));
    const text = line.peers ? this.describeMessage(line) : [line.text];
    const row = html("div", { class: "line" }, round, html("span", {}, html("b", {}, line.event), "  ", ...text));
    row.classList.toggle("message", Boolean(line.peers));
    row.classList.toggle("fault", FAULTS.includes(line.event) || ["loss", "cut"].includes(line.dropped));
    return row;
  }

  describeMessage({ event, text, peers, bits, dropped }) {
    const names = peers.slice(0, MOST_PEERS).map((peer) => this.run.data.texts[peer]);
    const rest = peers.length > MOST_PEERS ? ` and ${grouped(peers.length - MOST_PEERS)} more` : "";
    const notes = amount(bits, "bit") + (dropped ? `; ${FATES[dropped] ?? dropped}` : "");
    const direction = event === "send" ? "to" : "from";
    return [html("code", {}, text), ` ${direction} ${names.join(", ")}${rest} (${notes})`];
  }

  markLines() {
    this.shown.forEach((line, index) => {
      this.rows[index].classList.toggle("now", line.step === this.step);
      this.rows[index].classList.toggle("later", line.step > this.step);
    });
  }
}
