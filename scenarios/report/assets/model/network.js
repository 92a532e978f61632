// A changing network at one step: what exists, where it is, what has just happened, and what is wrong.

class NetworkState {
  constructor(run, step) {
    const { firstEdges, edgeFlips, nodeFlips, strikes, wrong, counts } = (this.data = run.data.network);
    Object.assign(this, { run, step });
    const flipped = (steps, by) => Boolean(steps) && steps.findLastIndex((it) => it <= by) % 2 === 0;
    const nodeBy = (by) => (node) => !flipped(nodeFlips[node], by);
    const edgeBy = (by) => (edge) => edge < firstEdges !== flipped(edgeFlips[edge], by) && run.data.edges[edge].every(nodeBy(by));
    [this.hasNode, this.hasEdge] = [nodeBy(step), edgeBy(step)];
    this.edges = [...run.data.edges.keys()].filter(this.hasEdge);

    const isRound = step > 0 && step < run.last;
    const before = isRound ? [...run.data.edges.keys()].filter(edgeBy(step - 1)) : this.edges;
    this.came = isRound ? this.edges.filter((edge) => !edgeBy(step - 1)(edge)) : [];
    this.went = before.filter((edge) => !this.hasEdge(edge));
    /** By node: "joined", "restarted" or "corrupted". */
    this.struck = new Map(strikes.filter(([when]) => when === step && step < run.last).map(([, what, node]) => [node, what]));
    [, this.wrongNodes, this.wrongEdges] = wrong.findLast(([when]) => when <= step) ?? [0, [], []];
    this.wrongInAll = counts.findLast(([when]) => when <= step)?.[1];
  }

  /** Return the nodes' positions, as in the run's data. */
  positions() {
    const { tracks, lastRound, standsFrom } = this.data;
    const round = this.step === this.run.last ? lastRound : Math.min(Number(this.run.roundOf(this.step)), standsFrom ?? Infinity);
    return this.run.data.positions.map((first, node) => {
      const track = tracks[node];
      if (!track) return first;
      const at = track.findLastIndex(([when]) => when <= round);
      const [[start, ...from], [end, ...to]] = [track[at], track[at + 1] ?? track[at]];
      return from.map((it, axis) => it + (to[axis] - it) * (end > start ? (round - start) / (end - start) : 0));
    });
  }
}
