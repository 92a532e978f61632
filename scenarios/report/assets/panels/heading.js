// The words above and beside the picture: which round it shows, and what happens in it.

/** Return a title, and a line of figures. */
function headingOf({ run, state }) {
  const { steps, phases, result, nodesInAll } = run.data;
  const all = amount(steps.activeRounds, "active round");
  const part = run.size < nodesInAll ? ` · ${grouped(run.size)} of ${grouped(nodesInAll)} nodes drawn` : "";
  if (state.step === 0) return ["Start", `before the first of ${all}${part}`];
  if (state.atEnd) return [result.kind === "none" ? "Last known state" : "Result", `after ${all}${part}`];
  const index = state.step - 1;
  const single = steps.roundsPerStep === 1;
  const facts = [
    `step ${grouped(state.step)} of ${grouped(steps.rounds.length)}`,
    steps.messages[index] ? `${amount(steps.messages[index], "message")}, ${amount(steps.bits[index], "bit")}` : "a silent round",
    phases[steps.phases[index]],
  ];
  const drawn = state.mail.reduce((sum, line) => sum + line.edges.length, 0);
  if (run.sent.size && drawn < steps.messages[index]) facts[1] += ` (${grouped(drawn)} drawn)`;
  return [`${single ? "Round" : "Rounds"} ${steps.rounds[index]}`, facts.join(" · ") + part];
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
