// The words above and beside the picture: which round it shows, and what happens in it.

/** Return a title, and a line of figures. */
function headingOf({ run, state }) {
  const { steps, phases, result, nodesInAll } = run.data;
  const all = amount(steps.activeRounds, steps.words.active);
  const part = run.size < nodesInAll ? ` · ${grouped(run.size)} of ${grouped(nodesInAll)} nodes drawn` : "";
  if (state.step === 0) return ["Start", `before the first of ${all}${part}`];
  if (state.atEnd) return [result.kind === "none" ? "Last known state" : "Result", `after ${all}${part}`];
  const index = state.step - 1;
  const [count, bits] = [steps.messages[index], amount(steps.bits[index], "bit")];
  const edges = (mail) => mail.reduce((sum, line) => sum + line.edges.length, 0);
  let traffic = count ? `${amount(count, "message")}, ${bits}` : "a silent round";
  if (run.asynchronous) {
    traffic = count ? `${amount(count, "arrival")}, ${bits}` : "no arrival";
    if (run.sent.size) traffic += ` · ${grouped(edges(state.mail.filter((it) => it.course[1] < 1)))} on the way`;
  } else if (run.sent.size && edges(state.mail) < count) traffic += ` (${grouped(edges(state.mail))} drawn)`;
  const wrong = state.network?.wrongInAll !== undefined && (state.network.wrongInAll ? `${grouped(state.network.wrongInAll)} wrong` : "all right");
  const facts = [`step ${grouped(state.step)} of ${grouped(steps.rounds.length)}`, wrong, traffic, phases[steps.phases[index]]];
  return [run.title(steps.rounds[index], steps.roundsPerStep > 1), facts.filter(Boolean).join(" · ") + part];
}

function showHeading(scene) {
  const { run, state } = scene;
  const [title, detail] = headingOf(scene);
  byId("round").textContent = title;
  byId("detail").textContent = byId("detail").title = detail;
  byId("slider").value = state.step;
  byId("slider").ariaValueText = `${title}: ${detail}`;
  const caption = state.atEnd ? null : run.captionAt(state.step);
  byId("caption").hidden = !caption;
  byId("caption-heading").textContent = caption?.heading ?? "";
  byId("caption-text").textContent = caption?.text ?? "";
  for (const stage of document.querySelectorAll("#standings tbody")) {
    stage.classList.toggle("later", !state.atEnd && run.roundOf(state.step) < BigInt(stage.dataset.round));
  }
  byId("fault").hidden = !state.atEnd || !byId("fault").children.length;
}
