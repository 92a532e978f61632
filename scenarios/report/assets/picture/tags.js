// Where the tag of each node goes: its strip and its label, in one box beside the disk.

const CELL = 4; // pixels
const MOST_AVOIDED = 1500; // edges; among more, no place is free
const SIDES = [[0, 1], [0.7, 0.7], [0, -1], [1, 0], [-1, 0], [-0.7, 0.7], [0.7, -0.7], [-0.7, -0.7]];

function cellsOf({ x, y, width, height }) {
  const span = (middle, length) => [middle - length / 2, middle + length / 2].map((it) => Math.round(it / CELL));
  const [[left, right], [top, bottom], cells] = [span(x, width), span(y, height), []];
  for (let column = left; column <= right; column++) for (let row = top; row <= bottom; row++) cells.push(column * 4096 + row);
  return cells;
}

/**
 * Return the boxes by node, given their sizes. A box takes the side of its node where it covers no
 * node or tag, and the least of the edges. In a `steady` picture all take one side: on a board
 * nobody could tell whose they are, and in a changing network they would jump about. A box that
 * still lies on a node `hides` it.
 */
function placeTags(sight, sizes) {
  const { points, radius, steady } = sight;
  const crossed = new Set();
  for (const curve of sight.curves.size <= MOST_AVOIDED ? sight.curves.values() : []) {
    const stops = Math.min(Math.ceil(curve.length / CELL), 400);
    for (let at = 0; at <= stops; at++) crossed.add(cellsOf({ ...curve.at(at / stops), width: 0, height: 0 })[0]);
  }
  /** By cell, the node whose disk, ring or tag covers it. */
  const covered = new Map(sight.nodes.flatMap((node) => cellsOf({ ...points[node], width: 2.2 * radius, height: 2.2 * radius }).map((it) => [it, node])));
  const beside = (node, [u, v]) => {
    const { width, height } = sizes.get(node);
    const out = (share, length) => share * (radius + 4) + (Math.sign(share) * length) / 2;
    return { x: points[node].x + out(u, width), y: points[node].y + out(v, height), width, height };
  };
  const inFrame = ({ x, y, width, height }) => x >= width / 2 && y >= height / 2 && x + width / 2 <= sight.width && y + height / 2 <= sight.height;
  const cost = (node, box) => cellsOf(box).reduce((sum, it) => sum + crossed.has(it) + 5 * ((covered.get(it) ?? node) !== node), inFrame(box) ? 0 : 1e4);
  const cheapest = (choices, price) => choices.map((it) => [price(it), it]).reduce((best, it) => (it[0] < best[0] ? it : best))[1];
  const nodes = [...sizes.keys()];
  const common = steady && cheapest(SIDES.slice(0, 2), (side) => nodes.reduce((sum, it) => sum + cost(it, beside(it, side)), 0) * (side[0] ? 2 : 1));
  return new Map(nodes.map((node) => {
    const box = cheapest((common ? [common] : SIDES).map((side) => beside(node, side)), (it) => cost(node, it));
    for (const cell of cellsOf(box)) covered.set(cell, node);
    const reach = (it, axis, length) => Math.abs(points[it][axis] - box[axis]) < (length + radius) / 2;
    return [node, { ...box, hides: sight.nodes.some((it) => reach(it, "x", box.width) && reach(it, "y", box.height)) }];
  }));
}
