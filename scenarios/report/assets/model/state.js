// What the nodes have shown, marked and returned by some step. Values are indexes of texts.

class RunState {
  constructor(run) {
    Object.assign(this, { run, data: run.data });
    this.reset();
  }

  reset() {
    /** By name: each node's value, the step in which it was shown, and its value before that step. */
    this.shown = new Map();
    /** The same for edges. */
    this.edgesShown = new Map();
    /** By edge: the labels that its first and its second end gave it. */
    this.marks = new Map();
    this.halted = new Set();
    this.crashed = new Set();
    this.cut = new Set();
    [this.step, this.applied] = [0, 0];
  }

  moveTo(step) {
    const { changes, result, crashed } = this.data;
    if (step < this.step) this.reset();
    this.step = step;
    this.atEnd = step === this.run.last;
    while (changes[this.applied]?.[0] <= step) this.apply(changes[this.applied++]);
    this.mail = this.run.mailAt(step);
    this.network = this.data.network && new NetworkState(this.run, step);
    this.guilty = this.findGuilty();
    if (!this.atEnd) return;
    for (const node of crashed) this.crashed.add(node);
    if (result.kind.endsWith("color")) this.marks.clear(); // a coloring is judged on all edges
  }

  /** Return the nodes and edges that are at fault in the result, or wrong in a changing network. */
  findGuilty() {
    const { network, data } = this;
    if (!network) return this.atEnd ? data.fault : { nodes: [], edges: [] };
    if (this.atEnd) return { nodes: [...network.wrongNodes, ...data.fault.nodes], edges: [...network.wrongEdges, ...data.fault.edges] };
    return { nodes: network.wrongNodes, edges: [...new Set([...network.wrongEdges, ...this.clashes()])] };
  }

  /** Return the edges whose ends began this step with one color. One end may have yielded since. */
  clashes() {
    const shown = this.shown.get("color");
    const began = (node) => (shown.steps[node] === this.step ? shown.earlier : shown.values)[node] ?? null;
    const clash = ([u, v]) => began(u) !== null && began(u) === began(v);
    return shown ? this.network.edges.filter((edge) => clash(this.data.edges[edge])) : [];
  }

  apply([step, kind, node, edge, name, value]) {
    const { texts, edges } = this.data;
    switch (texts[kind]) {
      case "show": {
        const shown = edge === null ? this.shown : this.edgesShown;
        if (!shown.has(texts[name])) shown.set(texts[name], { values: [], steps: [], earlier: [] });
        const { values, steps, earlier } = shown.get(texts[name]);
        if (steps[edge ?? node] !== step) earlier[edge ?? node] = values[edge ?? node];
        [values[edge ?? node], steps[edge ?? node]] = [value, step];
        break;
      }
      case "mark": {
        const labels = this.marks.get(edge) ?? [null, null];
        labels[edges[edge].indexOf(node)] = value;
        if (labels.every((it) => it === null)) this.marks.delete(edge);
        else this.marks.set(edge, labels);
        break;
      }
      case "link-cut":
        this.cut.add(edge);
        break;
      case "crash":
        this.crashed.add(node);
        break;
      default:
        this.halted.add(node);
    }
  }

  hasReturned(node) {
    return this.atEnd || this.halted.has(node);
  }

  /** Return the text that a node or an edge shows under a name, or null. */
  textOf(name, item, ofEdge = false) {
    const { result, texts } = this.data;
    const final = name === "color" && this.atEnd && result.kind === (ofEdge ? "edge-color" : "color");
    return texts[final ? result.values[item] : (ofEdge ? this.edgesShown : this.shown).get(name)?.values[item]] ?? null;
  }

  /** A node is "choosing" for one step: it may be asleep after that, and cannot take it back. */
  statusOf(node) {
    const status = this.textOf("status", node);
    return status === "choosing" && this.shown.get("status").steps[node] < this.step ? "chosen" : status;
  }

  /** Return what a node or an edge has under a name, as the page tells it. */
  stateOf(name, item, ofEdge = false) {
    return name === "status" && !ofEdge ? this.statusOf(item) : this.textOf(name, item, ofEdge);
  }

  isFaded(edge) {
    return this.marks.get(edge)?.some((label) => this.data.texts[label] === "faded") ?? false;
  }
}
