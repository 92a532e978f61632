// Where nodes go. The same graph always gets the same picture: the random numbers have a fixed seed.

function randomNumbers() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Return the number of hops to each node that `start` can reach. */
function hopsFrom(start, neighbors) {
  const hops = new Map([[start, 0]]);
  for (const [node, distance] of hops) {
    for (const next of neighbors[node]) if (!hops.has(next)) hops.set(next, distance + 1);
  }
  return hops;
}

/** Move two points toward the distance `wanted`, by `share` of the way. */
function relax(a, b, wanted, share) {
  const dx = a.x - b.x || 1e-6;
  const dy = a.y - b.y || 1e-6;
  const length = Math.sqrt(dx * dx + dy * dy);
  const move = (share * (length - wanted)) / (2 * length);
  a.x -= move * dx;
  a.y -= move * dy;
  b.x += move * dx;
  b.y += move * dy;
}

/** Place a component so that distances resemble hops: stress, lowered one pair at a time. */
function placeComponent(nodes, neighbors, points, random) {
  const pairs = [];
  let diameter = 1;
  for (const u of nodes) {
    points[u] = { x: random(), y: random() };
    for (const [v, hops] of hopsFrom(u, neighbors)) {
      if (u >= v) continue;
      const place = Math.floor(random() * (pairs.length + 1));
      pairs.push(pairs[place]);
      pairs[place] = [u, v, hops];
      diameter = Math.max(diameter, hops);
    }
  }
  for (let rate = diameter * diameter; rate > 0.01; rate *= 0.75) {
    for (const [u, v, hops] of pairs) {
      relax(points[u], points[v], hops, Math.min(1, rate / (hops * hops)));
    }
  }
  layFlat(nodes.map((node) => points[node]));
}

/** Turn points so that their longer side is horizontal, as screens are. */
function layFlat(points) {
  const mean = (read) => points.reduce((sum, it) => sum + read(it), 0) / points.length;
  const [x0, y0] = [mean((it) => it.x), mean((it) => it.y)];
  const slant = mean((it) => 2 * (it.x - x0) * (it.y - y0));
  const angle = Math.atan2(slant, mean((it) => (it.x - x0) ** 2 - (it.y - y0) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const it of points) [it.x, it.y] = [it.x * cos + it.y * sin, it.y * cos - it.x * sin];
}

function boxAround(points) {
  const xs = points.map((it) => it.x);
  const ys = points.map((it) => it.y);
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

/** Set components side by side in rows, the tallest first. */
function pack(components) {
  const boxes = components.map((points) => ({ points, ...boxAround(points) }));
  const area = boxes.reduce((sum, it) => sum + (it.width + 1) * (it.height + 1), 0);
  let [x, y, rowHeight] = [0, 0, 0];
  for (const box of boxes.sort((a, b) => b.height - a.height)) {
    if (x > 0 && x + box.width > Math.sqrt(area * 1.6)) [x, y, rowHeight] = [0, y + rowHeight, 0];
    for (const it of box.points) [it.x, it.y] = [it.x - box.left + x, it.y - box.top + y];
    x += box.width + 1;
    rowHeight = Math.max(rowHeight, box.height + 1);
  }
}

function computedLayout(neighbors) {
  const random = randomNumbers();
  const points = new Array(neighbors.length);
  const components = [];
  neighbors.forEach((_, start) => {
    if (points[start]) return;
    const nodes = [...hopsFrom(start, neighbors).keys()];
    placeComponent(nodes, neighbors, points, random);
    components.push(nodes.map((node) => points[node]));
  });
  pack(components);
  return points;
}

/** Scale points into a frame. The two directions may be scaled up to `stretch` times apart. */
function fitted(points, width, height, margin, stretch) {
  const box = boxAround(points);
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
    for (const it of points) {
      it.x = Math.min(Math.max(it.x, margin), width - margin);
      it.y = Math.min(Math.max(it.y, margin), height - margin);
    }
  }
}

/** The line of an edge. It bows if it would run through another node's center, as on a lattice. */
class Curve {
  constructor(a, b, obstacles) {
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const square = dx * dx + dy * dy;
    const blocked = obstacles.some((it) => {
      const along = (it.x - a.x) * dx + (it.y - a.y) * dy;
      const aside = (it.x - a.x) * dy - (it.y - a.y) * dx;
      return along > 0 && along < square && Math.abs(aside) < square * 1e-6;
    });
    const bow = blocked ? 0.13 : 0;
    const bend = { x: (a.x + b.x) / 2 + dy * bow, y: (a.y + b.y) / 2 - dx * bow };
    Object.assign(this, { a, b, bend, length: Math.sqrt(square) || 1 });
    const text = (it) => `${it.x.toFixed(1)} ${it.y.toFixed(1)}`;
    this.path = `M${text(a)}${blocked ? `Q${text(bend)} ` : "L"}${text(b)}`;
  }

  /** Return the point at a share of the way from `a` to `b`, and the direction there. */
  at(share) {
    const mix = (p, q) => ({ x: p.x + (q.x - p.x) * share, y: p.y + (q.y - p.y) * share });
    const [p, q] = [mix(this.a, this.bend), mix(this.bend, this.b)];
    const length = Math.hypot(q.x - p.x, q.y - p.y) || 1;
    return { ...mix(p, q), dx: (q.x - p.x) / length, dy: (q.y - p.y) / length };
  }
}
