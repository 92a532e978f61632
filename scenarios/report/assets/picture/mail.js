// The shapes of messages. Their values lie on top of all else, where they cover no node either.

const MOST_VALUES = 150;
const MOST_WORDED = 12;
const MOST_ARROWS = 6000;

/**
 * Return the lines to draw; at the end of a run, the message that was too large. In a changing
 * network all nodes talk in every round, which would hide all else, so only the chosen one's count.
 */
function mailOf({ run, state, selected }) {
  const refused = state.atEnd && run.data.fault.message;
  if (refused) return [{ node: refused[0], edges: [refused[1]], text: refused[2], refused }];
  if (!state.network) return state.mail;
  const own = (edge) => run.data.edges[edge].includes(selected);
  return state.mail.map((line) => ({ ...line, edges: line.edges.filter(own) })).filter((line) => line.edges.length);
}

/**
 * Return where on its edge a message is drawn, at some `progress` through a step. One that takes a
 * round comes to rest short of its receiver; an asynchronous one is as far as its time has come.
 */
function shareOf({ radius }, { lost, course }, curve, progress) {
  const start = Math.min((radius + 12) / curve.length, 0.45);
  const arrived = course ? Math.max(1 - radius / curve.length, 0.55) : clamp(1 - start, 0.6, 0.76);
  const [before, now] = course ?? [0, 1];
  return start + ((lost ? 0.55 : arrived) - start) * (before + (now - before) * progress);
}

/** Return arrows on their way. */
function arrowShapes(scene, progress) {
  const { run, sight } = scene;
  const mail = mailOf(scene);
  const flights = mail.flatMap((line) => line.edges.filter((it) => sight.curves.has(it)).map((edge) => [line, edge]));
  if (!flights.length || flights.length > MOST_ARROWS) return [];
  const size = mail[0].refused ? 18 : clamp(sight.radius * 0.7, 5, flights.length > 400 ? 6 : 13);
  let [arrows, crosses] = ["", ""];
  for (const [line, edge] of flights) {
    const curve = sight.curves.get(edge);
    const point = curve.at(shareOf(sight, line, curve, progress), run.data.edges[edge][0] !== line.node);
    if (line.lost && progress === 1 && (line.course?.[1] ?? 1) === 1) crosses += cross(point);
    else arrows += arrowhead(point, size);
  }
  return [
    stroked(mail[0].refused ? sight.path(mail[0].edges) : "", ALARM, 3, { class: "refused" }),
    shape("path", { class: "arrows", d: arrows, fill: mail[0].refused ? ALARM : ACCENT }),
    stroked(crosses, ALARM, 2, { class: "lost" }),
  ];
}

/** Return where a value may stand, best first: by its sender, or along its edge. */
function* placesFor({ run, sight }, { line, edge }, width, height) {
  const { x, y } = sight.points[line.node];
  if (edge === undefined) {
    for (const gap of [2, 10, 22]) {
      const [across, down] = [sight.radius + width / 2 + gap, sight.radius + height / 2 + gap];
      for (const [u, v] of [[0.9, -0.9], [0, -1], [-0.9, -0.9], [1, 0], [-1, 0], [0.9, 0.9], [-0.9, 0.9], [0, 1]]) {
        yield { x: x + u * across, y: y + v * down };
      }
    }
    return;
  }
  const curve = sight.curves.get(edge);
  const arrow = shareOf(sight, line, curve, 1) - 6 / curve.length;
  for (const aside of line.course ? [1.4, -1.4, 2.4, -2.4] : [0, 1, -1, 2, -2]) {
    for (const share of line.course ? [arrow, arrow - 0.1] : [0.38, 0.3, 0.46, 0.22]) {
      const it = curve.at(share, run.data.edges[edge][0] !== line.node);
      yield { x: it.x - it.dy * aside * (width / 2 + 3), y: it.y + it.dx * aside * (height / 2 + 3) };
    }
  }
}

/** Give each note the first of its texts that finds a free place; return those that found one. */
function placeNotes(scene, notes, textsOf, size) {
  const { sight } = scene;
  const taken = sight.nodes.map((node) => ({ ...sight.points[node], width: 2 * sight.radius, height: 2 * sight.radius }));
  if (sight.room >= 60) taken.push(...sight.tags.boxes.values());
  const settle = (note, text) => {
    const [width, height] = [widthOf(text, size, 600) + 8, size + 4];
    const isFree = ({ x, y }) =>
      x === clamp(x, width / 2, sight.width - width / 2) && y === clamp(y, height / 2, sight.height - height / 2) &&
      taken.every((it) => 2 * Math.abs(it.x - x) >= it.width + width || 2 * Math.abs(it.y - y) >= it.height + height);
    const place = [...placesFor(scene, note, width, height)].find(isFree);
    return place && { ...place, width, height, ...note, text };
  };
  return notes.flatMap((note) => {
    const placed = textsOf(note.line).reduce((found, text) => found ?? settle(note, text), undefined);
    if (placed) taken.push(placed);
    return placed ?? [];
  });
}

/** Return what the messages say: once for a node that tells all the same, and else on each edge. */
function valueShapes(scene) {
  const { sight, selected } = scene;
  const bySender = new Map();
  for (const line of mailOf(scene)) file(bySender, line.node, line);
  let notes = sight.nodes.filter((node) => bySender.has(node)).flatMap((node) => {
    const lines = bySender.get(node);
    const alike = !scene.run.asynchronous && lines.every((it) => it.text === lines[0].text);
    if (alike && lines.flatMap((it) => it.edges).length !== 1) return [{ line: lines.find((it) => !it.lost) ?? lines[0] }];
    return lines.flatMap((line) => line.edges.filter((it) => sight.curves.has(it)).map((edge) => ({ line, edge })));
  });
  if (notes.length > MOST_VALUES || sight.room < 20) notes = notes.filter((it) => it.line.node === selected).slice(0, MOST_VALUES);
  notes.sort((a, b) => (b.line.node === selected) - (a.line.node === selected));
  const size = clamp(sight.room * 0.19, 11, 16);
  // Where room is short a value stands for its meaning, unless it is packed and tells nothing.
  const isPacked = ({ words, text }) => words && (/^(b['"]|null$)/.test(text) || (/^[[{]/.test(text) && !words.includes(text[0])));
  const wholeWords = (text, length) => (text.length <= length ? text : text.slice(0, length + 1).replace(/ \S*$/, ""));
  const tagged = (text, length) => (text.startsWith('["') ? wholeWords(text.replace(/[[\]",]/g, ""), length) : text); // as ["test", 3]
  const bare = (line) => [12, 5].map((length) => shortened(isPacked(line) ? wholeWords(line.words, length) : tagged(line.text, length), length));
  const full = (line) => line.words ?? line.text;
  const brief = notes.length <= MOST_WORDED && notes.every((it) => full(it.line).length <= 24);
  const worded = brief ? placeNotes(scene, notes, (line) => [full(line)], size) : [];
  const placed = worded.length === notes.length ? worded : placeNotes(scene, notes, bare, size);
  return placed.map(({ x, y, width, height, text, line, edge }) => {
    const ink = line.lost || line.refused ? ALARM : ACCENT;
    const sender = sight.points[line.node];
    const share = Math.min(sight.radius / Math.hypot(x - sender.x, y - sender.y), 1);
    const rim = { x: sender.x + (x - sender.x) * share, y: sender.y + (y - sender.y) * share };
    return shape("g", { class: "value" }, [
      stroked(edge === undefined ? `M${spot(rim)}L${spot({ x, y })}` : "", ink, 2.5),
      shape("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 5, fill: "#fff", stroke: ink, "stroke-width": 1 }),
      words(x, y, text, size, { fill: ink, "font-weight": 600 }),
    ]);
  });
}
