// The drawn graph and its logs, by step. Step 0 is the start, `last` the result.

class RunHistory {
  constructor(data) {
    this.data = data;
    this.size = data.ids.length;
    this.last = data.steps.rounds.length + 1;
    this.neighbors = data.ids.map(() => []);
    this.edgesAt = data.ids.map(() => []);
    data.edges.forEach(([u, v], edge) => {
      this.neighbors[u].push(v);
      this.neighbors[v].push(u);
      this.edgesAt[u].push(edge);
      this.edgesAt[v].push(edge);
    });
    this.asynchronous = data.steps.asynchronous;
    this.logs = data.logs.map((rows, node) => rows.map((row) => this.lineOf(node, row)));
    const lines = this.logs.flat();
    // A link's copy of a message is logged only where it arrives.
    const copies = lines.filter((it) => it.duplicate).flatMap((it) =>
      it.peers.filter((peer) => peer < this.size).map((node) => ({ ...it, node, peers: [it.node], leaves: BigInt(it.sent), arrives: it.at })));
    /** All that travels, and the same by step. */
    this.mail = [...lines.filter((it) => it.leaves !== undefined), ...copies];
    this.sent = new Map();
    for (const line of this.mail) file(this.sent, line.step, line);
  }

  /** A line is logged `at` a round or a tick. One that sends also has when it `leaves` and `arrives`. */
  lineOf(node, [step, round, phase, event, text, words, peers, bits, { dropped, sent, arrives, duplicate } = {}]) {
    const { texts } = this.data;
    const at = exactRound(texts[round]);
    const line = {
      node, step, at, peers, bits, dropped, sent, duplicate,
      round: texts[round], phase: texts[phase], event: texts[event], text: texts[text], words: texts[words],
      lost: Boolean(dropped) && !["halted", "in-flight"].includes(dropped),
    };
    if (peers && line.event === "send") [line.leaves, line.arrives] = this.asynchronous ? [at, BigInt(arrives ?? at + 1n)] : [at - 1n, at];
    return line;
  }

  /** Return "in round 7", or in an asynchronous run "at tick 7". */
  when(round) {
    return `${this.data.steps.words.at} ${grouped(round)}`;
  }

  /** Return "Round 7" or "Tick 7". */
  title(text, several = false) {
    return `${this.asynchronous ? "Tick" : "Round"}${several ? "s" : ""} ${text}`;
  }

  label(node) {
    return this.data.texts[node];
  }

  otherEnd(edge, node) {
    const [u, v] = this.data.edges[edge];
    return u === node ? v : u;
  }

  /** Return the lines that travel in a step, each with the edges to those receivers that are drawn. */
  mailAt(step) {
    let sender, edgeTo; // a node's lines come in a row
    return (this.asynchronous ? this.inFlight(step) : (this.sent.get(step) ?? [])).map((line) => {
      if (line.node !== sender) edgeTo = new Map(this.edgesAt[(sender = line.node)].map((it) => [this.otherEnd(it, sender), it]));
      return { ...line, edges: line.peers.flatMap((receiver) => edgeTo.get(receiver) ?? []) };
    });
  }

  /** Each line gets its `course`: the share of its way that it had come before this step, and has now. */
  inFlight(step) {
    if (step === this.last) return [];
    const [before, now] = [step ? this.roundOf(step - 1) : -1n, this.roundOf(step)];
    const flying = this.mail.filter((it) => it.leaves <= now && it.arrives > before);
    const share = ({ leaves, arrives }, time) => clamp(Number(time - leaves) / Number(arrives - leaves), 0, 1);
    return flying.map((line) => ({ ...line, course: [share(line, before), share(line, now)] }));
  }

  /** Return the last round that a step shows, or for the result null. */
  roundOf(step) {
    if (step === this.last) return null;
    return step ? exactRound(this.data.steps.rounds[step - 1].split(" ").at(-1)) : 0n;
  }

  /** Return the step that shows a round; if it has none, the last one before it. */
  stepOf(round) {
    const { rounds } = this.data.steps;
    if (round > this.roundOf(this.last - 1)) return this.last;
    return rounds.findLastIndex((it) => exactRound(it.split(" ")[0]) <= round) + 1;
  }

  /** Return the caption in force at a step; its paint is the latest that any caption named. */
  captionAt(step) {
    const { captions, texts } = this.data;
    const told = captions.filter(([when]) => when <= step);
    if (!told.length) return null;
    const [when, heading, text] = told.at(-1);
    const earlier = when < step ? ` · ${this.when(this.roundOf(when))}` : "";
    return { heading: texts[heading] + earlier, text: texts[text], paint: texts[told.findLast((it) => it[3] !== null)?.[3]] };
  }
}

function exactRound(text) {
  return BigInt(text.replaceAll(",", ""));
}
