// The graph in pixels: where nodes and edges lie in the frame, and how large they are.

const MOST_BOWED = 600; // nodes; in larger graphs all edges are straight

/** Scale points so that a box fills a frame. The two directions may be scaled up to `stretch` times apart. */
function fitted(points, box, width, height, margin, stretch) {
  const across = Math.max(width - 2 * margin, 1) / box.width;
  const down = Math.max(height - 2 * margin, 1) / box.height;
  const scales = [Math.min(across, down * stretch), Math.min(down, across * stretch)];
  const [sx, sy] = scales.map((scale) => (Number.isFinite(scale) ? scale : 1));
  return points.map((it) => ({
    x: width / 2 + (it.x - box.left - box.width / 2) * sx,
    y: height / 2 + (it.y - box.top - box.height / 2) * sy,
  }));
}

/** Push apart the points that are closer than `gap`, within the frame. */
function separate(points, gap, width, height, margin) {
  for (let pass = 0; pass < 40; pass++) {
    points.forEach((a, index) => {
      for (let other = 0; other < index; other++) {
        const b = points[other];
        if ((a.x - b.x) ** 2 + (a.y - b.y) ** 2 < gap * gap) relax(a, b, gap, 1);
      }
    });
    for (const it of points) [it.x, it.y] = [clamp(it.x, margin, width - margin), clamp(it.y, margin, height - margin)];
  }
}

/** Whether a few points fill rows and columns. Unlike a map, such a picture may be stretched. */
function isBoard(points) {
  const count = (axis) => new Set(points.map((it) => it[axis])).size;
  return points.length > 8 && points.length <= MOST_BOWED && count("x") * count("y") < 1.5 * points.length;
}

/** Return the median distance from a point to the nearest other. */
function usualGap(points) {
  const gaps = points.map((a) => Math.min(...points.map((b) => (a === b ? Infinity : Math.hypot(a.x - b.x, a.y - b.y)))));
  return gaps.sort((a, b) => a - b)[gaps.length >> 1];
}

/** Return the length that a quarter of the edges stay below. */
function shortEdge(points, edges) {
  const lengths = edges.map(([u, v]) => Math.hypot(points[u].x - points[v].x, points[u].y - points[v].y));
  return lengths.sort((a, b) => a - b)[lengths.length >> 2] ?? Infinity;
}

/** Whether the line from `a` to `b` runs through the center of another point, as on a lattice. */
function isBlocked(a, b, points) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const square = dx * dx + dy * dy;
  return points.some((it) => {
    const along = (it.x - a.x) * dx + (it.y - a.y) * dy;
    return along > 0 && along < square && Math.abs((it.x - a.x) * dy - (it.y - a.y) * dx) < square * 1e-6;
  });
}

/** The line of an edge, straight or bowed. */
class Curve {
  constructor(a, b, bowed) {
    const [dx, dy, bow] = [b.x - a.x, b.y - a.y, bowed ? 0.13 : 0];
    const bend = { x: (a.x + b.x) / 2 + dy * bow, y: (a.y + b.y) / 2 - dx * bow };
    Object.assign(this, { a, b, bend, length: Math.hypot(dx, dy) || 1 });
    this.path = `M${spot(a)}${bowed ? `Q${spot(bend)} ` : "L"}${spot(b)}`;
  }

  /** Return the point at a share of the way from `a`, or backward from `b`, and the direction. */
  at(share, backward = false) {
    const mix = (p, q) => ({ x: p.x + (q.x - p.x) * share, y: p.y + (q.y - p.y) * share });
    const [p, q] = [mix(backward ? this.b : this.a, this.bend), mix(this.bend, backward ? this.a : this.b)];
    const length = Math.hypot(q.x - p.x, q.y - p.y) || 1;
    return { ...mix(p, q), dx: (q.x - p.x) / length, dy: (q.y - p.y) / length };
  }
}

/**
 * The whole graph fitted to a frame. `room` is about the distance between nodes. If nodes move,
 * `waypoints` are the other places that the frame must hold.
 */
class Arrangement {
  constructor(data, places, { width, height }, { exact, stretch, regular, waypoints }) {
    const whole = boxAround([...places, ...waypoints]);
    const spread = fitted(places, whole, width, height, 20, stretch);
    const box = boxAround(spread);
    const few = places.length <= MOST_BOWED && !waypoints.length;
    const edges = data.edges.slice(0, data.network?.firstEdges);
    const area = Math.max(box.width * box.height, (width * height) / 4);
    Object.assign(this, { data, width, height, steady: regular || Boolean(data.network), room: Math.sqrt(area / places.length) });
    if (waypoints.length) this.room *= 0.7;
    if (regular && few) this.room = Math.min(this.room, 1.1 * usualGap(spread));
    else if (few) this.room = clamp(exact ? 2 * usualGap(spread) : 1.2 * shortEdge(spread, edges), (exact ? 0.75 : 0.5) * this.room, this.room);
    const radius = this.radiusAt(1);
    const margin = radius + Math.min(this.room / 2 + 4, 26);
    this.moveTo = (now) => (this.points = fitted(now, whole, width, height, margin, stretch));
    this.moveTo(places);
    if (few) separate(this.points, exact ? Math.min(radius * (regular ? 3.2 : 2.1), this.room * 0.85) : Math.min(radius * 3.8, this.room * 0.8), width, height, margin);
    const ends = edges.map(([u, v]) => [this.points[u], this.points[v]]);
    this.bowed = ends.map(([a, b]) => exact && few && isBlocked(a, b, this.points));
    const length = ends.reduce((sum, [a, b]) => sum + Math.hypot(a.x - b.x, a.y - b.y), 1);
    this.clearness = area / length;
  }

  radiusAt(zoom) {
    const small = this.data.result.kind === "edge-color" ? 0.6 : 1;
    const room = this.room * zoom;
    return small * clamp(room * 0.22, Math.min(room * 0.42, 5), 24);
  }
}

/** An arrangement through the camera's lens, with the nodes and edges that can be seen. */
class Projection {
  constructor(arrangement, lens, edges = arrangement.data.edges.keys()) {
    const { data, width, height, room, clearness, bowed, steady } = arrangement;
    const { zoom, left, top } = lens;
    Object.assign(this, { lens, width, height, steady, room: room * zoom, radius: arrangement.radiusAt(zoom) });
    this.faintness = clamp(0.12 * clearness * zoom, 0.22, 0.75);
    this.points = arrangement.points.map(({ x, y }) => ({ x: x * zoom + left, y: y * zoom + top }));
    const sides = this.points.map(({ x, y }) => (x < -40) | ((x > width + 40) << 1) | ((y < -40) << 2) | ((y > height + 40) << 3));
    this.nodes = [...sides.keys()].filter((node) => !sides[node]);
    /** Only those in sight. */
    this.curves = new Map();
    for (const edge of edges) {
      const [u, v] = data.edges[edge];
      if (bowed[edge] || !(sides[u] & sides[v])) this.curves.set(edge, new Curve(this.points[u], this.points[v], bowed[edge]));
    }
  }

  nodeAt({ x, y }) {
    let [nearest, least] = [null, Math.max(this.radius + 4, 14)];
    for (const node of this.nodes) {
      const distance = Math.hypot(this.points[node].x - x, this.points[node].y - y);
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  /** Return edges as one path. */
  path(edges) {
    let d = "";
    for (const edge of edges) d += this.curves.get(edge)?.path ?? "";
    return d;
  }

  /** Return arrowheads where edges, given as [edge, backward], meet their ends. */
  heads(arrows, size) {
    const head = ([edge, backward]) => {
      const curve = this.curves.get(edge);
      return curve ? arrowhead(curve.at(Math.max(1 - (this.radius + 1) / curve.length, 0.5), backward), size) : "";
    };
    return this.radius < 4 ? "" : arrows.map(head).join("");
  }
}
