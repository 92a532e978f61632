// The address holds what is shown, as in #round=3&node=5&paint=part.

/** A lesson opens at its start, and any other page at its end. */
const opening = document.querySelector(".player").dataset.opens ?? "end";

function readLink({ run, paints }, hash) {
  const link = new URLSearchParams(hash.slice(1));
  const round = link.get("round") ?? opening;
  const node = run.data.texts.indexOf(link.get("node"));
  return {
    step: /^\d[\d,]*$/.test(round) ? run.stepOf(exactRound(round)) : round === "start" ? 0 : run.last,
    selected: node >= 0 && node < run.size ? node : null,
    painted: paints.find(link.get("paint")),
    layout: link.get("view"),
    withIds: link.has("ids") ? link.get("ids") !== "0" : byId("with-ids").defaultChecked,
  };
}

function writeLink({ run, state, selected, painted, layout, withIds }) {
  const entries = {
    round: run.roundOf(state.step) ?? (opening === "start" || (selected === null && run.data.fault.nodes.length) ? "end" : null),
    node: selected === null ? null : run.label(selected),
    paint: painted,
    view: layout === "graph" ? null : layout,
    ids: withIds === byId("with-ids").defaultChecked ? null : Number(withIds),
  };
  const link = String(new URLSearchParams(Object.entries(entries).filter(([, value]) => value !== null)));
  if (link === location.hash.slice(1) || location.protocol === "about:") return; // a notebook's frame has no address
  history.replaceState(null, "", `#${link}`);
}
