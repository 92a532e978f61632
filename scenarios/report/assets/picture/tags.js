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
 * node or tag, and the least of the edges. On a board all take one side, or nobody could tell whose
 * they are.
 */
function placeTags(sight, sizes) {
  const { points, radius, regular } = sight;
  const crossed = new Set();
  for (const curve of sight.curves.size <= MOST_AVOIDED ? sight.curves.values() : []) {
    const stops = Math.min(Math.ceil(curve.length / CELL), 400);
    for (let at = 0; at <= stops; at++) crossed.add(cellsOf({ ...curve.at(at / stops), width: 0, height: 0 })[0]);
  }
  const covered = new Set(sight.nodes.flatMap((node) => cellsOf({ ...points[node], width: 1.2 * radius, height: 1.2 * radius })));
  for (const node of sight.nodes) for (const cell of cellsOf({ ...points[node], width: 2.8 * radius, height: 2.8 * radius })) crossed.add(cell); // rings
  const beside = (node, [u, v]) => {
    const { width, height } = sizes.get(node);
    const out = (share, length) => share * (radius + 3) + (Math.sign(share) * length) / 2;
    return { x: points[node].x + out(u, width), y: points[node].y + out(v, height), width, height };
  };
  const hits = (box, cells) => cellsOf(box).filter((it) => cells.has(it)).length;
  const inFrame = ({ x, y, width, height }) => x >= width / 2 && y >= height / 2 && x + width / 2 <= sight.width && y + height / 2 <= sight.height;
  const cost = (box) => (inFrame(box) ? 0 : 1e4) + 100 * hits(box, covered) + hits(box, crossed);
  const cheapest = (choices, price) => choices.map((it) => [price(it), it]).reduce((best, it) => (it[0] < best[0] ? it : best))[1];
  const nodes = [...sizes.keys()];
  const common = regular && cheapest(SIDES.slice(0, 2), (side) => nodes.reduce((sum, it) => sum + cost(beside(it, side)), 0) * (side[0] ? 2 : 1));
  return new Map(nodes.map((node) => {
    const box = cheapest((common ? [common] : SIDES).map((side) => beside(node, side)), cost);
    for (const cell of cellsOf(box)) covered.add(cell);
    return [node, box];
  }));
}
