// The controls: which step is shown, and which node and color are picked.

class Player {
  constructor(data) {
    const palette = makePalette(data);
    this.run = new RunHistory(data);
    Object.assign(this, { data, selected: null, singled: null, playing: false, frame: 0 });
    this.drawing = new Drawing(this.run, palette, (it) => this.select(it === this.selected ? null : it));
    this.inspector = new Inspector(this.run, (step) => this.jump(step));
    showLegend(this.run, palette, (color) => {
      this.singled = color;
      this.draw();
    });
    byId("node").append(...data.ids.map((_, it) => new Option(`Node ${shortened(data.texts[it], 60)}`, it)));
    this.listen();
    this.inspector.open(null);
    this.drawing.arrange();
    this.show(this.run.last);
  }

  listen() {
    const actions = [
      ["first", ["Home"], () => this.jump(0)],
      ["back", ["ArrowLeft"], () => this.jump(this.step - 1)],
      ["play", [" "], () => (this.playing ? this.jump(this.step) : this.play())],
      ["next", ["ArrowRight"], () => this.stepForward()],
      ["last", ["End"], () => this.jump(this.run.last)],
      ["zoom-in", ["+", "="], () => this.drawing.camera.zoomBy(2)],
      ["zoom-out", ["-"], () => this.drawing.camera.zoomBy(0.5)],
    ];
    const byKey = new Map([["Escape", () => this.select(null)]]);
    for (const [id, keys, action] of actions) {
      byId(id).addEventListener("click", action);
      for (const key of keys) byKey.set(key, action);
    }
    document.addEventListener("keydown", (event) => {
      const own = event.key === " " ? "button, select, [type=checkbox]" : "select, .scroll";
      const taken = event.key !== "Escape" && event.target.matches(own);
      if (taken || event.ctrlKey || event.metaKey || event.altKey || !byKey.has(event.key)) return;
      event.preventDefault();
      byKey.get(event.key)();
    });
    byId("slider").addEventListener("input", ({ target }) => this.jump(target.valueAsNumber));
    byId("node").addEventListener("change", ({ target }) => {
      this.select(target.value === "" ? null : Number(target.value));
      if (this.selected !== null) this.drawing.centerOn(this.selected);
    });
  }

  select(node) {
    this.selected = node;
    byId("node").value = node ?? "";
    this.inspector.open(node);
    this.draw();
  }

  draw() {
    this.drawing.show(this.state, this.selected, this.singled);
  }

  show(step) {
    this.step = Math.min(Math.max(step, 0), this.run.last);
    this.state = this.run.stateAt(this.step);
    const [title, detail] = this.caption();
    byId("round").textContent = title;
    byId("detail").textContent = detail;
    byId("slider").value = this.step;
    byId("slider").ariaValueText = `${title}: ${detail}`;
    this.draw();
    this.inspector.follow(this.step);
  }

  caption() {
    const { steps, phases, kind } = this.data;
    const all = amount(steps.activeRounds, "active round");
    const part = this.data.partial ? ` · ${this.run.size} nodes drawn` : "";
    if (this.step === 0) return ["Start", `before the first of ${all}${part}`];
    if (this.step === this.run.last) {
      return [kind === "none" ? "Last known state" : "Result", `after ${all}${part}`];
    }
    const index = this.step - 1;
    const single = steps.roundsPerStep === 1;
    const facts = [
      `${single ? "active round" : "step"} ${grouped(this.step)} of ${grouped(steps.rounds.length)}`,
      `${amount(steps.messages[index], "message")}, ${amount(steps.bits[index], "bit")}`,
      phases[steps.phases[index]],
    ];
    const drawn = this.state.messages.length;
    if (this.run.sent.size && drawn < steps.messages[index]) facts[1] += ` (${grouped(drawn)} drawn)`;
    return [`${single ? "Round" : "Rounds"} ${steps.rounds[index]}`, facts.join(" · ")];
  }

  /** Stop, and show a step. */
  jump(step) {
    cancelAnimationFrame(this.frame);
    this.playing = false;
    byId("play").textContent = "Play";
    this.show(step);
  }

  stepForward() {
    this.jump(this.step + 1);
    let progress = 0;
    this.animate((seconds) => {
      progress = Math.min(progress + seconds * 3, 1);
      this.moveMail(progress);
      return progress < 1;
    });
  }

  play() {
    this.jump(this.step === this.run.last ? 0 : this.step);
    this.playing = true;
    byId("play").textContent = "Pause";
    let time = this.step + 0.8; // in steps
    this.animate((seconds) => {
      time += seconds * Number(byId("speed").value);
      if (time >= this.run.last) this.jump(this.run.last);
      else if (Math.floor(time) > this.step) this.show(Math.floor(time));
      this.moveMail(Math.min((time % 1) / 0.75, 1));
      return this.playing;
    });
  }

  moveMail(progress) {
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) this.drawing.showMail(progress);
  }

  /** Call `tick` with the seconds since the frame before, for as long as it returns true. */
  animate(tick, before = null) {
    this.frame = requestAnimationFrame((now) => {
      if (tick(Math.min((now - (before ?? now)) / 1000, 0.25))) this.animate(tick, now);
    });
  }
}

new Player(JSON.parse(byId("replay").textContent));
