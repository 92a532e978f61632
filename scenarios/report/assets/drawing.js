// The picture of the graph. Edges that look alike share one path, which keeps thousands of them quick.

const MOST_VALUES = 40; // messages in a step whose values are written beside them
const MOST_EDGE_MARKS = 120;

class Drawing {
  constructor(run, palette, onPick) {
    const { data } = run;
    Object.assign(this, { run, palette, data, element: byId("graph") });
    this.places = data.positions?.map(([x, y]) => ({ x, y: -y })) ?? computedLayout(run.neighbors);
    this.layers = {};
    for (const name of ["edges", "edge-marks", "mail", "values", "nodes"]) {
      this.layers[name] = this.element.appendChild(svg("g", { class: name }));
    }
    this.nodes = data.ids.map((_, node) => this.makeNode(node, onPick));
    this.camera = new Camera(this.element, () => this.arrange());
  }

  makeNode(node, onPick) {
    const label = this.data.texts[node];
    const parts = {
      ring: svg("circle", { class: "ring" }),
      disk: svg("circle", { class: "disk" }),
      mark: svg("text", { class: "mark" }),
      name: svg("text", { class: "name" }, shortened(label, 12)),
    };
    const title = svg("title", {}, `Node ${label}`);
    const group = svg("g", { "data-label": label }, title, ...Object.values(parts));
    group.addEventListener("click", () => onPick(node));
    this.layers.nodes.append(group);
    return { group, ...parts };
  }

  /** Fit the nodes to the sheet. */
  arrange() {
    const { width, height } = this.camera.sheet();
    const given = Boolean(this.data.positions);
    const stretch = given ? 1 : 1.8;
    const box = boxAround(fitted(this.places, width, height, 0, stretch));
    const area = Math.max(box.width * box.height, (width * height) / 4);
    const room = Math.sqrt(area / this.nodes.length);
    const small = this.data.kind === "edge-color" ? 0.6 : 1;
    const radius = (this.radius = small * Math.min(Math.max(room * 0.24, 3), 20));
    const longest = Math.max(...this.nodes.map(({ name }) => name.textContent.length));
    this.element.classList.toggle("crowded", room < 44 + 4.5 * longest);
    const margin = radius + 18;
    this.points = fitted(this.places, width, height, margin, stretch);
    const gap = given ? radius * 2.2 : Math.min(radius * 3.6, room * 0.75);
    separate(this.points, gap, width, height, margin);
    const obstacles = given ? this.points : [];
    const curve = ([u, v]) => new Curve(this.points[u], this.points[v], obstacles);
    this.curves = this.data.edges.map(curve);
    const length = this.curves.reduce((sum, it) => sum + it.length, 1);
    this.faintness = Math.min(Math.max((0.12 * area) / length, 0.24), 0.75);
    this.nodes.forEach(({ group, ring, disk, name }, node) => {
      assign(group, { transform: `translate(${this.points[node].x} ${this.points[node].y})` });
      assign(disk, { r: radius });
      assign(ring, { r: radius + 2.5 });
      assign(name, { y: radius + 9 });
    });
    if (this.view) this.show(...this.view);
  }

  centerOn(node) {
    const { width, height } = this.camera.sheet();
    this.camera.lookAt(this.points[node].x / width, this.points[node].y / height);
  }

  /** Draw a state, with one node selected and one color singled out; either may be null. */
  show(state, selected, singled) {
    this.view = [state, selected, singled];
    const inConflict = new Set(state.conflicts.flatMap((edge) => this.data.edges[edge]));
    const ofEdges = this.data.kind === "edge-color";
    this.nodes.forEach(({ group, disk, mark }, node) => {
      const color = state.nodeColors[node];
      const look = this.palette.get(color);
      const flags = {
        node: true,
        blank: !look,
        halted: state.halted.has(node),
        crashed: state.crashed.has(node),
        conflict: !ofEdges && inConflict.has(node),
        selected: node === selected,
        dim: !ofEdges && singled !== null && color !== singled,
      };
      assign(group, { class: Object.keys(flags).filter((flag) => flags[flag]).join(" ") });
      assign(disk, { fill: look?.paint ?? "#fff" });
      const text = look?.mark ?? (flags.crashed ? "×" : "");
      const size = this.radius * (text.length > 2 ? 0.82 : 1.08);
      mark.textContent = size >= 6 ? text : "";
      assign(mark, { fill: look?.ink ?? "var(--alarm)", "font-size": size });
    });
    this.showEdges(state, selected, singled);
    this.showMail(1);
  }

  showEdges(state, selected, singled) {
    const path = (edges, width, attributes) => {
      const d = [...edges].map((edge) => this.curves[edge].path).join("");
      return svg("path", { d, "stroke-width": width, ...attributes });
    };
    const byColor = new Map([[null, []]]);
    state.edgeColors.forEach((color, edge) => {
      if (!byColor.has(color)) byColor.set(color, []);
      byColor.get(color).push(edge);
    });
    const plain = byColor.get(null).filter((edge) => !state.cut.has(edge));
    byColor.delete(null);
    const thick = 1 + 3.5 * this.faintness;
    const dimmed = (color) => (singled !== null && color !== singled ? "dim" : "");
    const busy = new Set(state.messages.map((it) => it.edge));
    const strength = Math.min(Math.max(this.faintness, 40 / (busy.size + 1)), 0.7);
    this.layers.edges.replaceChildren(
      path(plain, 1.1, { class: "plain", opacity: this.faintness }),
      path(busy, 1.4, { class: "busy", opacity: strength }),
      path(this.run.edgesAt[selected] ?? [], 1.3, { class: "incident", opacity: 0.6 }),
      path(state.conflicts, byColor.size ? thick + 5 : 3.5, { class: "conflicts" }),
      ...[...byColor].map(([color, edges]) =>
        path(edges, thick, { class: `painted ${dimmed(color)}`, stroke: this.palette.get(color).paint }),
      ),
      path(state.cut, 2.5, { class: "cut" }),
    );
    const few = this.curves.length <= MOST_EDGE_MARKS * this.camera.zoom ** 2;
    const marked = few ? [...this.curves.keys()] : (this.run.edgesAt[selected] ?? []);
    const marks = marked.filter((edge) => state.edgeColors[edge] !== null).map((edge) => {
      const { x, y } = this.curves[edge].at(0.5);
      const color = state.edgeColors[edge];
      return svg("text", { x, y, class: dimmed(color) }, this.palette.get(color).mark);
    });
    this.layers["edge-marks"].replaceChildren(...marks);
  }

  /** Draw the messages on their way. At `progress` 1 they rest just short of their receivers. */
  showMail(progress) {
    const { messages } = this.view[0];
    const size = Math.min(Math.max(this.radius * 0.36, 3), messages.length > 400 ? 3.5 : 7);
    const [arrows, crosses, values] = [[], [], []];
    for (const { edge, forward, text, lost } of messages) {
      const curve = this.curves[edge];
      const start = Math.min(this.radius / curve.length, 0.4);
      const rest = lost ? 0.55 : Math.max(0.55, Math.min(0.72, 1 - start - size / curve.length));
      const share = start + (rest - start) * progress;
      const { x, y, dx, dy } = curve.at(forward ? share : 1 - share);
      const [u, v] = [dx, dy].map((it) => it * size * (forward ? 1 : -1));
      if (lost && progress === 1) crosses.push(`M${x - 4} ${y - 4}l8 8m0-8l-8 8`);
      else arrows.push(`M${x + u} ${y + v}L${x - u - v * 0.7} ${y - v + u * 0.7}l${v * 1.4} ${-u * 1.4}z`);
      if (messages.length <= MOST_VALUES) {
        const aside = 13 / size;
        values.push(svg("text", { x: x - v * aside, y: y + u * aside }, shortened(text, 10)));
      }
    }
    this.layers.mail.replaceChildren(
      svg("path", { class: "arrows", d: arrows.join("") }),
      svg("path", { class: "lost", d: crosses.join("") }),
    );
    this.layers.values.replaceChildren(...values);
  }
}
