// The shapes of the view of time and space.

const CAUSE = "#d9480f";

function timeShapes(view) {
  const { width, height } = view;
  const bottom = view.y(view.rows.length - 0.5);
  const now = view.x(view.now);
  return [
    shape("rect", { class: "now", x: now - 9, y: HEADER - 18, width: 18, height: bottom - HEADER + 18, rx: 5, fill: "#e3eaff" }),
    ...lifeLines(view, width),
    ...roundShapes(view, bottom),
    ...flightShapes(view),
    ...view.events.map((event) => eventShape(view, event)),
    shape("rect", { x: 0, y: 0, width: view.gutter, height, fill: "#fff" }),
    ...view.rows.flatMap((node, row) => rowPaint(view, node, row)),
    ...view.rows.map((node, row) => {
      const style = node === view.scene.selected ? { fill: INK, "font-weight": 700 } : { fill: MUTED };
      return words(view.gutter - 9, view.y(row), nameOf(view.scene, node), clamp(view.pitch, 8, 12), { class: "row", "text-anchor": "end", ...style });
    }),
    words(2, height - 9, remarkOn(view), width < 600 ? 10 : 12.5, { class: "remark", "text-anchor": "start", fill: view.chosen ? CAUSE : MUTED }),
  ];
}

/** Return a dot where a node's line begins, in the paint that the node has at this step. */
function rowPaint(view, node, row) {
  const { paint, state } = view.scene;
  const look = paint && !paint.ofEdges && paint.palette().looks.get(paint.of(state, node));
  return look ? [shape("circle", { cx: view.gutter, cy: view.y(row), r: clamp(view.pitch * 0.45, 2, 5), fill: look.paint })] : [];
}

function remarkOn({ chosen, rows, run, center, causes }) {
  if (chosen) {
    const others = chosen.past.filter((it) => it >= 0).length - 1;
    const drawn = run.size < run.data.nodesInAll ? "drawn" : "other";
    const where = `node ${shortened(run.label(chosen.node), 20)} ${run.when(causes.moments[chosen.moment])}`;
    return run.sent.size ? `Messages from ${amount(others, `${drawn} node`)} could have influenced ${where}.` : "No message was logged, so no influence can be traced.";
  }
  const hint = run.sent.size ? "Choose a dot to see its past." : "No message was logged.";
  if (rows.length === run.size) return hint;
  const degree = run.data.degrees[center];
  return `Node ${shortened(run.label(center), 20)} and ${rows.length <= degree ? `${rows.length - 1} of ` : ""}its ${amount(degree, "neighbor")}. ${hint}`;
}

function lifeLines(view, width) {
  const upTo = (row, x) => `M0 ${view.y(row)}H${clamp(x, 0, width)}`;
  const past = view.chosen?.past ?? [];
  const end = (node) => {
    const last = view.run.logs[node].findLast((it) => it.event === "halt" || it.event === "crash");
    return last ? view.x(view.causes.momentOf(last)) : width;
  };
  return [
    stroked(view.rows.map((node, row) => upTo(row, end(node))).join(""), PALE, 1.5, { class: "lives" }),
    stroked(view.rows.map((node, row) => (past[node] >= 0 ? upTo(row, view.x(past[node])) : "")).join(""), CAUSE, 2.5, { class: "past-lives", opacity: 0.6 }),
  ];
}

/** Return the numbers of the rounds, and a break wherever rounds were jumped. */
function roundShapes(view, bottom) {
  const ends = [-Infinity, -Infinity];
  const ifRoom = (lane, x, text, attributes) => {
    const half = widthOf(text, 11) / 2 + 3;
    if (x - half < Math.max(ends[lane], view.gutter)) return [];
    ends[lane] = x + half;
    return [words(x, HEADER - 10 - 18 * lane, text, 11, attributes)];
  };
  return view.visible.flatMap((moment) => {
    const number = ifRoom(0, view.x(moment), grouped(view.causes.moments[moment]), { fill: INK });
    if (!view.jumped[moment]) return number;
    const x = view.x(moment) - (BREAK * view.unit) / 2;
    const teeth = Array.from({ length: (bottom - HEADER) / 7 + 2 }, (_, at) => `${x + (at % 2 ? 2 : -2)} ${HEADER + at * 7}`);
    const d = `M${teeth.join("L")}`;
    const gap = [stroked(d, "#fff", Math.min(view.unit / 5, 8)), stroked(d, FAINT, 1, { class: "break" })];
    return [...gap, ...number, ...ifRoom(1, x, `${grouped(view.jumped[moment])} silent`, { fill: MUTED })];
  });
}

function flightShapes(view) {
  const rowOf = new Map(view.rows.map((node, row) => [node, row]));
  const past = view.chosen?.past;
  const groups = { plain: ["", ""], copies: ["", ""], past: ["", ""], lost: ["", ""] };
  let count = 0;
  for (const { line, from, to } of view.causes.flights) {
    if (!rowOf.has(line.node) || view.x(to) < view.gutter || view.x(from) > view.width) continue;
    const start = { x: view.x(from), y: view.y(rowOf.get(line.node)) };
    for (const receiver of line.peers.filter((it) => rowOf.has(it))) {
      const curve = new Curve(start, { x: view.x(to), y: view.y(rowOf.get(receiver)) }, false);
      const tip = curve.at(line.lost ? 0.6 : 1 - 4 / curve.length);
      const group = groups[line.lost ? "lost" : !line.dropped && past?.[receiver] >= to ? "past" : line.duplicate ? "copies" : "plain"];
      group[0] += `M${spot(start)}L${spot(tip)}`;
      if (line.lost) group[0] += cross(tip);
      else group[1] += arrowhead(tip, clamp(view.unit / 6, 4, 8));
      count++;
    }
  }
  const opacity = clamp(150 / count, 0.4, 0.9);
  const usual = past ? [FAINT, 0.25] : [ACCENT, opacity];
  const styles = [["plain", ...usual], ["copies", ...usual, { "stroke-dasharray": "3 4" }], ["lost", ALARM, 0.8], ["past", CAUSE, Math.max(opacity, 0.7)]];
  return styles.map(([name, color, opacity, dashes]) => {
    const [lines, heads] = groups[name];
    return shape("g", { class: `flights ${name}`, opacity }, [stroked(lines, color, 1.1, dashes), shape("path", { d: heads, fill: color })]);
  });
}

/** A dot is hollow if its node only sends or receives then, and square if the node stops. */
function eventShape({ chosen, pitch }, { node, moment, lines, x, y }) {
  const has = (...names) => lines.some((it) => !it.peers && names.includes(it.event));
  const isPast = chosen?.past[node] >= moment;
  const color = has("crash", "error") ? ALARM : isPast ? CAUSE : chosen ? PALE : INK;
  const r = clamp(pitch / 4, 2.5, 4.5) + (chosen?.node === node && chosen.moment === moment ? 3 : 0);
  const look = { fill: lines.every((it) => it.peers) ? "#fff" : color, stroke: color, "stroke-width": 1.2 };
  const box = { x: x - r, y: y - r, width: 2 * r, height: 2 * r, rx: has("halt", "crash", "error") ? 0 : r };
  return shape("rect", { class: `event${isPast ? " past" : ""}`, "data-at": `${node} ${moment}`, ...box, ...look });
}
