// What is shown: the step, the view, the paint, and the chosen node and value.

/** There a chosen node's sheet takes the whole screen. */
const onPhone = () => matchMedia("(max-width: 760px)").matches;

class Player {
  constructor(data) {
    const run = new RunHistory(data);
    Object.assign(this, { run, paints: new Paints(run), state: new RunState(run), singled: null, playing: false });
    this.graph = new GraphView(run, (node) => this.pick(node === this.selected ? null : node));
    this.time = new TimeView(run, (selected, step) => this.jump(step, { selected }));
    this.log = new LogPanel(run, (step) => this.jump(step));
  }

  get view() {
    return this.layout === "time" ? this.time : this.graph;
  }

  /** Show what the address asks for; without a wish, the result or the fault. */
  open(hash) {
    const wanted = readLink(this, hash);
    const { nodes, edges } = this.run.data.fault;
    const guilty = hash.length > 1 ? null : (nodes[0] ?? this.run.data.edges[edges[0]]?.[0] ?? null);
    const focus = wanted.selected ?? guilty;
    const layout = [...byId("views").children].some((it) => it.value === wanted.layout) ? wanted.layout : "graph";
    this.jump(wanted.step, { ...wanted, layout, selected: onPhone() ? wanted.selected : focus });
    if (focus !== null && layout !== "time") this.graph.centerOn(focus);
  }

  /** Change some of `step`, `selected`, `painted`, `singled`, `layout` and `withIds`. */
  set({ step, ...choices }) {
    Object.assign(this, choices);
    if (step !== undefined) this.state.moveTo(clamp(step, 0, this.run.last));
    const { run, state, paints, selected, painted, layout, withIds } = this;
    const paint = paints.choose(painted, state);
    if (paint !== this.scene?.paint) this.singled = null;
    this.scene = { run, state, paints, paint, painted, selected, singled: this.singled, withIds };

    for (const it of byId("views").children) it.ariaPressed = it.value === layout;
    for (const it of [this.graph, this.time]) it.element.hidden = it !== this.view;
    byId("paint").value = painted === null ? "" : [...paints.all.keys()].indexOf(painted);
    byId("with-ids").checked = withIds;
    this.graph.asTree = layout === "tree";
    showHeading(this.scene);
    this.view.show(this.scene);
    showLegend(this.view.scene, (singled) => this.set({ singled }));
    showNode(this.scene);
    if (selected !== this.log.node) {
      byId("node").value = selected === null ? "" : run.label(selected);
      this.log.open(selected);
    }
    this.log.follow(state.step);
    clearTimeout(this.linking); // browsers limit how often an address may change
    this.linking = setTimeout(() => writeLink(this), 150);
  }

  pick(node) {
    this.set({ selected: node });
  }

  /** Stop, and show a step. */
  jump(step, choices = {}) {
    cancelAnimationFrame(this.frame);
    this.playing = false;
    byId("play").textContent = "Play";
    this.set({ step, ...choices });
  }

  stepForward() {
    this.jump(this.state.step + 1);
    let progress = 0;
    this.animate((seconds) => {
      progress = Math.min(progress + seconds * 3, 1);
      this.moveMail(progress);
      return progress < 1;
    });
  }

  play() {
    this.jump(this.state.atEnd ? 0 : this.state.step);
    this.playing = true;
    byId("play").textContent = "Pause";
    let time = this.state.step + 0.8; // in steps
    this.animate((seconds) => {
      time += seconds * Number(byId("speed").value);
      if (time >= this.run.last) this.jump(this.run.last);
      else if (Math.floor(time) > this.state.step) this.set({ step: Math.floor(time) });
      if (this.playing) this.moveMail(Math.min((time % 1) / 0.75, 1));
      return this.playing;
    });
  }

  moveMail(progress) {
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) this.view.moveMail(progress);
  }

  /** Call `tick` with the seconds since the frame before, for as long as it returns true. */
  animate(tick, before = null) {
    this.frame = requestAnimationFrame((now) => {
      if (tick(Math.min((now - (before ?? now)) / 1000, 0.25))) this.animate(tick, now);
    });
  }

  save() {
    const caption = byId("caption").hidden ? [] : [byId("caption-heading").textContent, byId("caption-text").textContent];
    savePicture(this.view.surface, {
      title: `${byId("round").textContent} · ${shortened(document.querySelector("h1").textContent, 70)}`,
      legend: this.view === this.graph ? legendItems(this.graph.scene) : [],
      caption: caption.join(": "),
    });
  }
}
