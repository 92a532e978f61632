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
  const [left, top] = [xs, ys].map((all) => all.reduce((a, b) => Math.min(a, b)));
  const [right, bottom] = [xs, ys].map((all) => all.reduce((a, b) => Math.max(a, b)));
  return { left, top, width: right - left, height: bottom - top };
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

/** Place a forest with its roots on top. Nodes that no root reaches start trees of their own. */
function treeLayout(links, roots) {
  const points = new Array(links.length);
  let leaves = 0;
  for (const root of [...roots, ...links.keys()]) {
    if (points[root]) continue;
    points[root] = { y: 0 };
    const [stack, order] = [[root], []];
    while (stack.length) {
      const node = stack.pop();
      const children = links[node].filter((it) => !points[it] && (points[it] = { y: points[node].y + 1 }));
      if (children.length) order.push([node, children]);
      else points[node].x = leaves++;
      stack.push(...children.toReversed());
    }
    for (const [node, children] of order.reverse()) points[node].x = (points[children[0]].x + points[children.at(-1)].x) / 2;
  }
  return points;
}
