// What could have influenced an event: all that reaches it along its node's life and by messages.

class Causes {
  constructor(run) {
    /** The moments: each round with a line, or in which a message sets out or arrives. */
    const moments = new Set([0n, ...run.logs.flat().map((it) => it.at), ...run.mail.flatMap((it) => [it.leaves, it.arrives])]);
    this.moments = [...moments].sort((a, b) => (a < b ? -1 : 1));
    this.places = new Map(this.moments.map((round, at) => [round, at]));
    /** The lines sent, with the moments between which they travel; the last to arrive is first. */
    this.flights = run.mail.map((line) => ({ line, from: this.momentOf(line), to: this.places.get(line.arrives) }));
    this.flights.sort((a, b) => b.to - a.to);
    this.size = run.size;
  }

  momentOf(line) {
    return this.places.get(line.leaves ?? line.at);
  }

  /** Return for each node the last moment at which it could influence this one, or -1. */
  pastOf(node, moment) {
    const reach = new Array(this.size).fill(-1);
    reach[node] = moment;
    for (const { line, from, to } of this.flights) {
      const heard = !line.dropped && line.peers.some((receiver) => reach[receiver] >= to);
      if (heard) reach[line.node] = Math.max(reach[line.node], from);
    }
    return reach;
  }
}
