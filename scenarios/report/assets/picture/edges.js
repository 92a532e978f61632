// The shapes of edges. Those that look alike share one path, which keeps thousands of them quick.

const MOST_EDGE_TEXTS = 120;

/** Return the bare edges, with their directions. They change less often than all else. */
function plainEdges({ run, sight }, faded) {
  const { arcs } = run.data;
  const plain = [...sight.curves.keys()].filter((edge) => !faded.has(edge));
  const arrows = arcs ? plain.flatMap((edge) => [1, 2].filter((bit) => arcs[edge] & bit).map((bit) => [edge, bit === 2])) : [];
  return [
    stroked(sight.path(faded), FAINT, 1, { class: "faded", opacity: sight.faintness * 0.16 }),
    stroked(sight.path(plain), FAINT, 1, { class: "plain", opacity: sight.faintness }),
    shape("path", { class: "directions", d: sight.heads(arrows, clamp(sight.radius * 0.7, 5, 11)), fill: FAINT }),
  ];
}

/** Return edges with their two ends' labels as lines, and as arrows where one end is silent. */
function labeledEdges(sight, labeled, strokeOf, name, weight) {
  const [both, one, halves] = [new Map(), new Map(), new Map()];
  for (const [edge, [a, b]] of labeled) {
    if (!sight.curves.has(edge)) continue;
    if (a === null || b === null) file(one, a ?? b, [edge, a === null]);
    else file(both, a, edge);
    if (a !== null && b !== null && a !== b) file(halves, b, sight.curves.get(edge));
  }
  const width = Math.min(weight * clamp(8 / Math.sqrt(labeled.length), 0.6, 1.3), Math.max(sight.radius * 0.5, 1));
  const opacity = weight > 2 ? 1 : clamp(5.5 / Math.sqrt(labeled.length), Math.max(sight.faintness, 0.22), 0.9);
  const half = (curve) => `M${[0, 0.1, 0.2, 0.3, 0.4, 0.5].map((it) => spot(curve.at(it, true))).join("L")}`;
  return [
    ...[...both].map(([label, edges]) => stroked(sight.path(edges), strokeOf(label), width * 1.5, { class: name, opacity })),
    ...[...halves].map(([label, curves]) => stroked(curves.map(half).join(""), strokeOf(label), width * 1.5)),
    ...[...one].flatMap(([label, arrows]) => [
      stroked(sight.path(arrows.map(([edge]) => edge)), strokeOf(label), width, { class: name, opacity }),
      shape("path", { class: `${name}-heads`, d: sight.heads(arrows, clamp(sight.radius * 0.5, 4, 8) + 1.6 * width), fill: strokeOf(label), opacity: Math.sqrt(opacity) }),
    ]),
  ];
}

/** Return the edges that the outputs so far name, in the form of marks. */
function solutionEdges({ run, state }) {
  const { edges, result } = run.data;
  const labeled = new Map();
  for (const [node, edge] of result.links) {
    if (!state.hasReturned(node)) continue;
    if (!labeled.has(edge)) labeled.set(edge, [null, null]);
    labeled.get(edge)[edges[edge].indexOf(node)] = true;
  }
  return labeled;
}

/** Return the links that have just come or gone. */
function changedEdges({ run, state: { network }, sight }) {
  if (!network) return [];
  const line = (edge) => `M${run.data.edges[edge].map((node) => spot(sight.points[node])).join("L")}`;
  return [
    stroked(sight.path(network.came), SOLUTION, 2.2, { class: "came", opacity: 0.8 }),
    stroked(network.went.map(line).join(""), MUTED, 1.5, { class: "went", "stroke-dasharray": "2 6" }),
  ];
}

/** Return all that lies on top of the bare edges. */
function markedEdges(scene) {
  const { run, state, sight, paint, paints, selected, singled } = scene;
  const solution = solutionEdges(scene);
  const marks = [...state.marks].filter(([edge]) => !state.isFaded(edge) && !solution.has(edge));
  const busy = new Set(mailOf(scene).flatMap((line) => line.edges));
  const incident = (run.edgesAt[selected] ?? []).filter((edge) => !state.marks.has(edge));
  const edgePaint = paint?.ofEdges ? paint : paints.all.get("edge color");
  const lookOf = (edge) => edgePaint?.palette().looks.get(edgePaint.of(state, edge));
  const byLook = new Map();
  for (const edge of edgePaint ? sight.curves.keys() : []) if (lookOf(edge)) file(byLook, lookOf(edge), edge);
  const thick = Math.min(1 + 3.5 * sight.faintness, Math.max(sight.radius, 1));
  return [
    stroked(sight.path(busy), ACCENT, busy.size > 2000 ? 1 : 1.3, { class: "busy", opacity: clamp(40 / busy.size, sight.faintness, 0.6) }),
    ...changedEdges(scene),
    stroked(sight.path(incident), INK, 1.2, { class: "incident", opacity: 0.4 }),
    stroked(sight.path(state.guilty.edges), ALARM, byLook.size || solution.size ? thick + 5 : 3.5, { class: "guilty", opacity: 0.85 }),
    ...[false, true].flatMap((own) => {
      const some = marks.filter(([edge]) => run.data.edges[edge].includes(selected) === own);
      return labeledEdges(sight, some, (label) => paints.strokes.get(label), "marked", 1.6);
    }),
    ...labeledEdges(sight, [...solution], () => SOLUTION, "solution", 3),
    ...[...byLook].map(([look, edges]) => {
      const opacity = singled !== null && paint.ofEdges && look.name !== singled ? 0.12 : 1;
      return stroked(sight.path(edges), look.paint, thick, { class: "painted", opacity });
    }),
    stroked(sight.path(state.cut), ALARM, 2.5, { class: "cut", "stroke-dasharray": "2 6" }),
    ...edgeTexts(scene, solution, lookOf),
  ];
}

/** Return colors and weights: on all edges if there is room, and else on the chosen node's. */
function edgeTexts({ run, sight, selected }, solution, lookOf) {
  const { texts, weights } = run.data;
  const choices = [[...sight.curves.keys()], [...solution.keys()].filter((it) => sight.curves.has(it)), []];
  const edges = new Set([...choices.find((it) => it.length <= MOST_EDGE_TEXTS), ...(run.edgesAt[selected] ?? [])]);
  return [...edges].flatMap((edge) => {
    const color = lookOf(edge);
    if (!sight.curves.has(edge) || !(color || edge < weights?.length)) return [];
    const { x, y } = sight.curves.get(edge).at(0.5);
    const text = color ? color.mark : shortened(texts[weights[edge]], 7);
    const strong = color || solution.has(edge);
    const style = { fill: strong ? INK : MUTED, "font-weight": strong ? 600 : 400, ...HALO };
    const label = words(x, y, text, 12, { class: color ? "edge-color" : "weight", ...style });
    if (color) return [label];
    const width = widthOf(text, 12, 600) + 3; // a halo alone lets a thick edge through the digits
    return [shape("rect", { x: x - width / 2, y: y - 7, width, height: 14, rx: 4, fill: "#fff" }), label];
  });
}
