// The chosen node at the current step: who it is, its state, and why it did what it last did.

const MOST_NAMED = 24; // neighbors under one mark

function showNode(scene) {
  const { run, state, selected: node } = scene;
  const { data } = run;
  byId("panel").hidden = node === null;
  byId("introduction").hidden = node !== null;
  if (node === null) return;
  const facts = [data.anonymous ? "No ID" : `ID ${data.ids[node]}`, neighborsOf(scene, node)];
  if (["color", "output"].includes(data.result.kind)) {
    const result = data.texts[data.result.values[node]];
    facts.push(result === undefined ? `no ${data.result.kind}` : `ends with ${data.result.kind} ${result}`);
  }
  byId("name").textContent = `Node ${run.label(node)}`;
  byId("about").textContent = facts.join(" · ");
  byId("state").replaceChildren(...shownItems(scene, node), ...markItems(scene, node), ...edgeItems(scene, node));

  const told = run.logs[node].filter((line) => line.words && !line.peers && line.step <= state.step);
  const latest = told.filter((line) => line.step === told.at(-1).step);
  const missing = node >= data.explained ? ["The page has no room for this node's reasons: roundwise logs --explain gives them."] : [];
  byId("why").replaceChildren(...missing, ...latest.map((line) => html("p", {}, html("b", {}, `${run.title(line.round)}. `), line.words)));
}

function neighborsOf({ run, state: { network } }, node) {
  const [degree, drawn] = [run.data.degrees[node], run.neighbors[node].length];
  if (!network) return amount(degree, "neighbor") + (drawn < degree ? ` (${drawn} drawn)` : "");
  const now = amount(run.edgesAt[node].filter(network.hasEdge).length, run.size < run.data.nodesInAll ? "drawn neighbor" : "neighbor");
  return network.hasNode(node) ? `${now} now` : "absent now";
}

function stateItem(name, attributes, ...value) {
  return html("div", attributes, html("dt", {}, name), html("dd", {}, ...value));
}

function shownItems({ run, state, paints }, node) {
  return paints.names.flatMap((name) => {
    const [text, shown] = [state.stateOf(name, node), state.shown.get(name)];
    if (text === null) return [];
    const fresh = shown?.steps[node] === state.step ? "fresh" : "";
    const strip = run.data.strips[shown?.values[node]];
    if (!strip) return [stateItem(name, { class: fresh }, text)];
    const picture = sheetOf(stripShapes(strip, 0, 1, 360, 12), { viewBox: "0 0 360 14", preserveAspectRatio: "none" });
    return [stateItem(name, { class: `wide ${fresh}` }, shortened(text, 160), picture)];
  });
}

function markItems({ run, state }, node) {
  const byLabel = new Map();
  for (const edge of run.edgesAt[node]) {
    const label = state.marks.get(edge)?.[run.data.edges[edge].indexOf(node)] ?? null;
    if (label !== null && run.data.texts[label] !== "faded") file(byLabel, label, run.label(run.otherEnd(edge, node)));
  }
  return [...byLabel].map(([label, names]) => stateItem(`${run.data.texts[label]} →`, {}, someOf(names, MOST_NAMED)));
}

function edgeItems({ run, state }, node) {
  return run.edgesAt[node].slice(0, MOST_NAMED).flatMap((edge) => {
    const named = [...state.edgesShown.keys()].map((name) => [name, state.textOf(name, edge, true)]);
    const text = named.filter(([, it]) => it !== null).map(([name, it]) => `${name} ${shortened(it, 24)}`).join(" · ");
    return text ? [stateItem(`edge to ${run.label(run.otherEnd(edge, node))}`, {}, text)] : [];
  });
}

function someOf(names, most) {
  return names.slice(0, most).join(", ") + (names.length > most ? ` and ${grouped(names.length - most)} more` : "");
}
