// The chosen node's log.

const PAGE_OF_LINES = 300;
const MOST_PEERS = 40;
const FATES = { halted: "not read: halted", "in-flight": "still on its way when the run ended", loss: "lost", drop: "lost", cut: "lost: the link is cut" };
const FAULTS = ["crash", "link-cut", "message-lost", "gave-up", "error"];

class LogPanel {
  constructor(run, onJump) {
    Object.assign(this, { run, onJump, element: byId("log"), step: run.last, node: null, lines: [] });
    for (const id of ["with-messages", "with-state"]) byId(id).addEventListener("change", () => this.open(this.node));
  }

  open(node) {
    const isState = (line) => this.run.data.hasState && ["show", "mark"].includes(line.event);
    const wanted = (line) => (line.peers ? byId("with-messages").checked : !isState(line) || byId("with-state").checked);
    this.node = node;
    this.lines = (this.run.logs[node] ?? []).filter(wanted);
    this.showPage(0);
    this.follow(this.step);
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
    const turn = () => {
      const backward = page < this.page;
      this.showPage(page);
      this.element.scrollTop = backward ? this.element.scrollHeight : 0;
      this.element.focus();
    };
    return button({}, turn, text);
  }

  makeRow(line) {
    const round = button({ title: "Go there" }, () => this.onJump(line.step), line.round);
    const text = line.peers ? this.describeMessage(line) : [line.text, ...(line.words ? [html("i", {}, line.words)] : [])];
    const row = html("div", { class: "line" }, round, html("span", {}, html("b", {}, line.event), "  ", ...text));
    row.classList.toggle("message", Boolean(line.peers));
    row.classList.toggle("fault", FAULTS.includes(line.event) || line.lost);
    return row;
  }

  describeMessage({ event, text, words, peers, bits, dropped, sent, arrives, duplicate }) {
    const names = someOf(peers.map((peer) => this.run.data.texts[peer]), MOST_PEERS);
    const other = this.run.asynchronous && (sent ? `sent ${this.run.when(BigInt(sent))}` : arrives && `due ${this.run.when(arrives)}`);
    const notes = [amount(bits, "bit"), duplicate && "a copy", other, FATES[dropped] ?? dropped].filter(Boolean).join("; ");
    const direction = event === "send" ? "to" : "from";
    return [html("code", { title: text }, words ?? text), ` ${direction} ${names} (${notes})`];
  }

  markLines() {
    this.shown.forEach((line, index) => {
      this.rows[index].classList.toggle("now", line.step === this.step);
      this.rows[index].classList.toggle("later", line.step > this.step);
    });
  }
}
