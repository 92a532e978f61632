// The legend: the values that are painted at this step, and the signs that the picture uses.

const MOST_COUNTED = 12; // values; beyond that, counts are in the tooltips
const MOST_LISTED = 150;
const TIME_SIGNS = [["→", ACCENT, "message"], ["○", INK, "sends or receives"], ["●", INK, "logs"], ["■", INK, "stops"]];

/** Return the palette that the legend explains, its title, and how often each value occurs. */
function legendOf({ run, state, paint, paints }) {
  const { texts, result, ids, edges } = run.data;
  const values = (paint?.ofEdges ? edges : ids).map((_, item) => paint?.of(state, item) ?? null);
  const counts = new Map();
  for (const value of values) if (value !== null) counts.set(value, (counts.get(value) ?? 0) + 1);
  const final = paint && paint.name === (paints.output ?? paints.final);
  if (state.atEnd && final) for (const [value, count] of result.counts) counts.set(texts[value], count);
  const palette = paint?.palette();
  const listed = Palette.sorted(counts.keys()).filter((it) => !(palette.scale && isNumber(it)));
  return {
    title: paint?.title ?? "",
    holder: paint?.ofEdges ? "edge" : "node",
    scale: palette?.scale,
    entries: listed.slice(0, MOST_LISTED).map((it) => ({ ...palette.looks.get(it), count: counts.get(it) })),
    more: Math.max(listed.length - MOST_LISTED, 0),
  };
}

/** Return sign, color and meaning of all that is drawn at this step beside the paint. */
function signsOf(scene) {
  const { run, state, sight, paint, painted, paints } = scene;
  const { texts, result, arcs, weights } = run.data;
  const { network, guilty } = state;
  const [marks, solved] = [new Map(), solutionEdges({ run, state })];
  for (const [edge, labels] of state.marks) {
    if (state.isFaded(edge) || solved.has(edge)) continue;
    for (const label of labels) if (label !== null) marks.set(label, labels.includes(null) ? "→" : "━");
  }
  const solution = { matching: "in the matching", tree: "in the tree", guess: "the output is this neighbor's ID" }[result.picture];
  const blank = sight.nodes.filter((node) => !paint || paint.ofEdges || paint.of(state, node) === null);
  const statuses = new Set(state.atEnd ? [] : run.neighbors.map((_, node) => state.statusOf(node)));
  const strips = sight.room >= STRIP_ROOM && !state.atEnd && state.shown.get(paints.stripped)?.values.some((it) => it !== null);
  return [
    [mailOf(scene).length, "►", ACCENT, "message"],
    [mailOf(scene).some((it) => it.lost), "×", ALARM, "lost"],
    [statuses.has("its turn"), "●", TURN, "its turn"],
    [statuses.has("choosing"), "●", CHOOSING, "choosing"],
    [paint?.name !== "color" && blank.some((it) => state.textOf("color", it)), "•", FAINT, "has its color"],
    [!painted && !state.atEnd && sight.radius >= 8 && blank.some((it) => state.textOf("class", it) && !state.textOf("color", it)), "c2", FAINT, "class 2"],
    [strips, "▬", STRIP, paints.stripped],
    ...[...marks].slice(0, 12).map(([label, sign]) => [true, sign, paints.strokes.get(label), texts[label] === "true" ? "marked" : shortened(texts[label], 24)]),
    [[...state.marks.keys()].some((it) => state.isFaded(it)), "─", PALE, "faded"],
    [solved.size, "━", SOLUTION, solution],
    [arcs, "→", FAINT, "direction"],
    [weights, "1", MUTED, "weight"],
    [state.crashed.size, "◌", ALARM, "crashed"],
    [state.cut.size, "┄", ALARM, "cut"],
    [state.atEnd && run.data.changed.length, "●", STRUCK, "changed its color"],
    [network?.came.length, "━", SOLUTION, "new link"],
    [network?.went.length, "┄", MUTED, "link gone"],
    [network?.struck.size, "●", STRUCK, [...new Set(network?.struck.values())].join(" or ")],
    [network && run.neighbors.some((_, node) => !network.hasNode(node)), "○", PALE, "absent"],
    [guilty.nodes.length, "○", ALARM, network ? "wrong" : "at fault"],
    [guilty.edges.length, "━", ALARM, network ? "conflict" : "at fault"],
  ].filter(([occurs]) => occurs).map((it) => it.slice(1));
}

function timeSigns({ run }) {
  const has = (name) => run.mail.some((line) => line[name]);
  const rare = [[has("lost"), "×", ALARM, "lost"], [has("duplicate"), "⇢", ACCENT, "a copy"]];
  const jumps = ["⌇", FAINT, `jumped ${run.data.steps.words.noun}s`];
  return [...TIME_SIGNS, jumps, ...rare.filter(([occurs]) => occurs).map((it) => it.slice(1))];
}

function showLegend(scene, onSingle) {
  const { title, holder, scale, entries, more } = legendOf(scene);
  const bare = entries.length > MOST_COUNTED && entries.every((it) => it.mark === it.name);
  const focused = byId("legend").contains(document.activeElement) && document.activeElement.value;
  const buttons = entries.map(({ name, mark, paint, ink, count }) => {
    const tip = `${title} ${name}: ${amount(count, holder)}`;
    const swatch = html("b", { style: `background: ${paint}; color: ${ink}` }, mark);
    const text = bare ? [] : [html("span", {}, `${mark === name ? "" : shortened(name, 24) + " "}×${grouped(count)}`)];
    const pressed = name === scene.singled;
    return button({ title: tip, value: name, "aria-label": tip, "aria-pressed": pressed }, () => onSingle(pressed ? null : name), swatch, ...text);
  });
  if (scale) {
    const ramp = `background: linear-gradient(90deg, ${SCALE.map((it) => `rgb(${it})`)})`;
    buttons.unshift(html("p", { class: "scale" }, shortened(scale[0], 14), html("i", { style: ramp }), shortened(scale[1], 14)));
  }
  if (more) buttons.push(`and ${grouped(more)} more`);
  byId("legend").replaceChildren(...buttons);
  buttons.find((it) => it.value === focused)?.focus();
  byId("automatic").textContent = title && !scene.painted ? `${shortened(title, 30)} (auto)` : "automatic";
  const signs = (scene.sight ? signsOf(scene) : timeSigns(scene)).map(([sign, color, name]) => html("li", {}, html("b", { style: `color: ${color}` }, sign), ` ${name}`));
  byId("symbols").replaceChildren(...signs);
}

/** Return the legend as the items of a saved picture. */
function legendItems(scene) {
  const { title, scale, entries } = legendOf(scene);
  const ends = (scale ?? []).map((name, at) => ({ text: `${at ? "to" : "from"} ${name}`, mark: "", paint: paintOnScale(at), ink: INK }));
  const values = entries.map((it) => ({ ...it, text: it.mark === it.name ? "" : shortened(it.name, 24) }));
  const signs = signsOf(scene).map(([sign, color, text]) => ({ text, mark: sign, paint: "#fff", ink: color }));
  return [...(ends.length + values.length ? [{ text: `${title}:` }] : []), ...ends, ...values, ...signs];
}
