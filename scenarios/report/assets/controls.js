// Buttons, keys and menus, and the start of it all.

/** Where the browser refuses full screen, as in a frame or on some phones, the player fills the window. */
function toggleFullScreen(on = !document.body.classList.contains("full")) {
  document.body.classList.toggle("full", on);
  byId("full").ariaPressed = on;
  if (on && document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
}

function connect(player) {
  const { run, state, paints } = player;
  const actions = [
    ["first", ["Home"], () => player.jump(0)],
    ["back", ["ArrowLeft"], () => player.jump(state.step - 1)],
    ["play", [" "], () => (player.playing ? player.jump(state.step) : player.play())],
    ["next", ["ArrowRight"], () => player.stepForward()],
    ["last", ["End"], () => player.jump(run.last)],
    ["zoom-in", ["+", "="], () => player.view.zoomBy(2)],
    ["zoom-out", ["-"], () => player.view.zoomBy(0.5)],
    ["full", ["f"], () => toggleFullScreen()],
    ["save", ["s"], () => player.save()],
    ["close", ["Escape"], () => (player.selected === null ? toggleFullScreen(false) : player.pick(null))],
  ];
  const byKey = new Map();
  for (const [id, keys, action] of actions) {
    byId(id).addEventListener("click", action);
    for (const key of keys) byKey.set(key, action);
  }
  const clicker = new Map([["PageUp", "ArrowLeft"], ["PageDown", "ArrowRight"]]);
  document.addEventListener("keydown", (event) => {
    const key = (document.body.classList.contains("full") && clicker.get(event.key)) || event.key;
    const own = key === " " ? "button, select, summary, input:not(#slider)" : "select, .scroll, #node";
    const taken = key !== "Escape" && event.target.matches(own);
    if (taken || event.ctrlKey || event.metaKey || event.altKey || !byKey.has(key)) return;
    event.preventDefault();
    byKey.get(key)();
  });
  // After a click the keys go on steering the replay.
  document.addEventListener("click", ({ detail, target }) => detail && target.closest("button, [type=checkbox]")?.blur());
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || toggleFullScreen(false));

  const names = [...paints.all.keys()];
  byId("paint").append(...names.map((name, index) => new Option(shortened(name, 40), index)));
  byId("paint").addEventListener("change", ({ target }) => player.set({ painted: names[target.value] ?? null }));
  byId("slider").addEventListener("input", ({ target }) => player.jump(target.valueAsNumber));
  byId("with-ids").addEventListener("change", ({ target }) => player.set({ withIds: target.checked }));
  for (const it of byId("views").children) it.addEventListener("click", () => player.set({ layout: it.value }));

  const labels = run.data.texts.slice(0, run.size);
  byId("labels").append(...labels.slice(0, 2000).map((label) => new Option(label)));
  byId("node").addEventListener("change", ({ target }) => {
    const node = labels.includes(target.value) ? labels.indexOf(target.value) : labels.indexOf(target.value.trim());
    target.setCustomValidity(node < 0 && target.value ? "No drawn node has this label." : "");
    if (!target.reportValidity()) return;
    player.pick(node < 0 ? null : node);
    if (node >= 0 && player.view === player.graph) player.graph.centerOn(node);
    target.blur();
  });

  byId("more")?.addEventListener("click", () => {
    toggleFullScreen(false);
    byId("explanation").scrollIntoView();
  });
  addEventListener("hashchange", ({ newURL }) => player.open(new URL(newURL).hash));
  player.open(location.hash);
  new ResizeObserver(() => player.view.show()).observe(byId("graph").parentElement);
}

connect(new Player(JSON.parse(byId("replay").textContent)));
