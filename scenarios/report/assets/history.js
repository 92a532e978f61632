// The state of the drawn nodes and edges at each step. Step 0 is the start, `last` the result.

class RunHistory {
  constructor(data) {
    this.data = data;
    this.size = data.ids.length;
    this.last = data.steps.rounds.length + 1;
    this.neighbors = data.ids.map(() => []);
    this.edgesAt = data.ids.map(() => []);
    data.edges.forEach(([u, v], edge) => {
      for (const [node, other] of [[u, v], [v, u]]) {
        this.neighbors[node].push(other);
        this.edgesAt[node].push(edge);
      }
    });
    this.logs = data.logs.map((rows) => rows.map((row) => this.lineOf(row)));
    this.sent = new Map();
    this.logs.forEach((lines, sender) => {
      for (const line of lines.filter((it) => it.peers && it.event === "send")) {
        if (!this.sent.has(line.step)) this.sent.set(line.step, []);
        this.sent.get(line.step).push([sender, line]);
      }
    });
  }

  lineOf([step, ...rest]) {
    const [round, phase, event, text] = rest.slice(0, 4).map((index) => this.data.texts[index]);
    const [peers, bits, dropped] = rest.slice(4);
    return { step, round, phase, event, text, peers, bits, dropped };
  }

  /** Return the messages of a step whose two ends are drawn. */
  messagesAt(step) {
    return (this.sent.get(step) ?? []).flatMap(([sender, line]) =>
      line.peers
        .filter((receiver) => receiver < this.size)
        .map((receiver) => ({
          edge: this.edgesAt[sender][this.neighbors[sender].indexOf(receiver)],
          forward: sender < receiver,
          text: line.text,
          lost: Boolean(line.dropped) && line.dropped !== "halted",
        })),
    );
  }

  stateAt(step) {
    const { data } = this;
    const state = {
      nodeColors: data.ids.map(() => null),
      edgeColors: data.edges.map(() => null),
      halted: new Set(),
      crashed: new Set(),
      cut: new Set(),
      messages: this.messagesAt(step),
    };
    for (const [when, event, item, color] of data.changes) {
      if (when > step) break;
      if (event === "color") state.nodeColors[item] = color;
      else if (event === "edge-color") state.edgeColors[item] = color;
      else if (event === "link-cut") state.cut.add(item);
      else if (event === "crash") state.crashed.add(item);
      else state.halted.add(item);
    }
    if (data.paintsResult && data.kind === "output") {
      for (const node of state.halted) state.nodeColors[node] = data.nodeResults[node];
    }
    if (step === this.last) {
      for (const node of data.crashed) state.crashed.add(node);
      if (data.paintsResult) state.nodeColors = data.nodeResults;
      if (data.kind === "edge-color") state.edgeColors = data.edgeResults;
    }
    state.conflicts = data.conflicts ? this.conflictsIn(state) : [];
    return state;
  }

  /** Return the edges between nodes of one color, or those that share theirs with the next edge. */
  conflictsIn({ nodeColors, edgeColors }) {
    const same = (colors, a, b) => a !== b && colors[a] !== null && colors[a] === colors[b];
    return [...this.data.edges.keys()].filter((edge) => {
      const ends = this.data.edges[edge];
      if (this.data.kind !== "edge-color") return same(nodeColors, ...ends);
      return ends.some((end) => this.edgesAt[end].some((other) => same(edgeColors, edge, other)));
    });
  }
}
