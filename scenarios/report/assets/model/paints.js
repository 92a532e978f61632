// What nodes and edges can be painted by: every shown name, the result, and the ID.

class Paints {
  constructor(run) {
    const { changes, texts, result, ids } = (this.data = run.data);
    this.run = run;
    /** By name: `of(state, item)` gives a node's or an edge's value or null, `palette()` the looks. */
    this.all = new Map();
    const [shown, edgesShown, labels] = [new Map(), new Map(), new Set()];
    if (result.kind.endsWith("color")) (result.kind === "color" ? shown : edgesShown).set("color", []);
    for (const [, kind, , edge, name, value] of changes) {
      if (value === null) continue;
      if (texts[kind] === "show") file(edge === null ? shown : edgesShown, texts[name], value);
      else if (texts[value] !== "faded") labels.add(value);
    }
    this.strokes = new Map([...labels].map((label, at) => [label, MARK_STROKES[at % MARK_STROKES.length]]));
    this.sizes = new Map(Object.entries(run.data.strips).map(([text, it]) => [texts[text], it.size]));
    this.results = [...new Set(result.values)].filter((it) => it !== null).map((it) => texts[it]);

    for (const [name, values] of shown) this.addShown(name, values, false);
    for (const [name, values] of edgesShown) this.addShown(name, values, true);
    this.names = [...shown.keys()];
    /** The name whose strips go under the nodes. */
    this.stripped = this.names.find((name) => shown.get(name).some((it) => it in run.data.strips));
    const varied = this.names.filter((name) => new Set(shown.get(name)).size > 1);
    const isTelling = (name) => name !== "answer" || !result.roles.length; // not if it names nodes
    this.ongoing = ["color", "edge color", "answer", ...varied, ...this.all.keys()].find((it) => this.all.has(it) && isTelling(it));

    this.final = { color: "color", "edge-color": "edge color" }[result.kind];
    if (result.kind === "output") this.addResult(this.results);
    if (run.data.network && shown.has("output")) this.final = this.ongoing = "output"; // a rule shows its output as it goes
    this.id = this.add("ID", { of: (_, node) => ids[node] }, ids, { scaled: "always" });
  }

  /** Return the name under which a paint is added: the first to ask keeps it. */
  add(name, paint, values, options) {
    if (this.all.has(name)) return this.add(`own ${name}`, paint, values, options);
    let palette;
    this.all.set(name, { name, title: name, ...paint, palette: () => (palette ??= new Palette(values, options)) });
    return name;
  }

  addShown(name, values, ofEdges) {
    const sized = (text) => this.sizes.get(text) ?? text;
    const texts = [...new Set(values)].map((it) => this.data.texts[it]);
    const paint = { ofEdges, of: (state, item) => sized(state.stateOf(name, item, ofEdges)) };
    if (name === "status" && texts.includes("choosing")) texts.push("chosen");
    let options = {};
    if (name === "color") options = { first: this.data.result.kind === (ofEdges ? "edge-color" : "color") ? this.results : [], scaled: "never" };
    if (texts.some((it) => this.sizes.has(it))) [paint.title, options] = [`size of ${name}`, { scaled: "always" }];
    this.add(ofEdges ? `edge ${name}` : name, paint, texts.map(sized), options);
  }

  addResult(final) {
    const { result, texts } = this.data;
    const once = (read) => ({ of: (state, node) => (state.hasReturned(node) ? (texts[read(node)] ?? null) : null) });
    const scaled = { colors: "never", numbers: "always" }[result.picture];
    this.output = this.add("output", once((node) => result.values[node]), final, { scaled });
    if (final.some((it) => it !== "null") || !this.ongoing) this.final = this.output;
    if (!result.roles.length) return;
    const roles = new Map(result.roles);
    const names = [...roles.values()].map((it) => texts[it]);
    this.final = this.add("role", once((node) => roles.get(node)), names);
  }

  /** Return the name that a link means. */
  find(wanted) {
    if (this.all.has(wanted)) return wanted;
    return new Map([["id", this.id], ["output", this.final]]).get(wanted?.toLowerCase()) ?? null;
  }

  /** Return the paint of a name, or without one the paint that best shows the step. */
  choose(name, state) {
    const told = this.run.captionAt(state.step)?.paint;
    const wanted = [name, state.atEnd ? this.final : null, told, told && `edge ${told}`, this.ongoing, this.final];
    return this.all.get(wanted.find((it) => this.all.has(it)));
  }
}
