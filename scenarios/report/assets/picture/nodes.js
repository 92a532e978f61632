// The shapes of nodes: a painted disk with its mark, a ring, a strip and a label.

const STRIP_ROOM = 38; // pixels between nodes from which on strips are drawn
const MOST_POINTED_OUT = 12; // so many guilty or changed nodes get their labels even in a crowd

/** Return a subset of a range, as `strip_shape` gives it, with ticks between its parts. */
function stripShapes({ runs, cut }, x, y, width, height) {
  const box = (left, length) => `M${spot({ x: left, y })}h${Math.max(length, 1).toFixed(1)}v${height}h${-Math.max(length, 1).toFixed(1)}z`;
  let ticks = "";
  for (let at = cut; cut * width >= 3 && at < 0.999; at += cut) ticks += `M${spot({ x: x + at * width, y: y - 1 })}v${height + 2}`;
  return [
    shape("path", { d: box(x, width), fill: "#dde2ec", stroke: "#fff", "stroke-width": 1 }),
    shape("path", { class: "strip-runs", d: runs.map(([low, high]) => box(x + low * width, (high - low) * width)).join(""), fill: STRIP }),
    stroked(ticks, INK, 0.7, { opacity: 0.7 }),
  ];
}

function namesOf({ run, withIds }, node) {
  return [run.label(node), ...(withIds ? [`#${run.data.ids[node]}`] : [])].map((it) => shortened(it, 12));
}

const nameOf = (scene, node) => namesOf(scene, node).join(" ");

/** Draws the nodes of one scene. */
class NodePainter {
  constructor(scene) {
    const { run, state, sight, paints } = scene;
    const { radius, room, nodes } = sight;
    Object.assign(this, scene, { scene, radius, room });
    if (this.paint?.ofEdges) this.paint = null;
    this.colors = paints.all.get("color");
    this.guilty = new Set(state.guilty.nodes);
    /** By node, the color that it had in a previous coloring and has lost. */
    this.former = new Map(state.atEnd ? run.data.changed : []);
    const fits = (names) => room >= 36 && nodes.flatMap(names).every((it) => room >= 8 + 7 * it.length);
    this.stacked = !fits((node) => nameOf(scene, node));
    this.labeled = (room >= 36 && nodes.length <= 40) || fits((node) => namesOf(scene, node));
    this.strips = room >= STRIP_ROOM && !state.atEnd ? state.shown.get(paints.stripped)?.values : null;
    this.size = clamp(room * 0.16, 10.5, 15);
    this.stripSize = paints.stripped && room >= STRIP_ROOM ? [Math.min(room * 0.66, 60), clamp(room / 12, 4, 8)] : [0, 0];
    this.tags = this.placeTags();
    this.anyOnTurn = this.strips && nodes.some((node) => ["its turn", "choosing"].includes(state.statusOf(node)));
  }

  /** Return the lines of a node's label. */
  linesOf(node) {
    const amongFew = (nodes) => this.state.atEnd && nodes.has(node) && nodes.size <= MOST_POINTED_OUT;
    if (!(this.labeled || node === this.selected || amongFew(this.guilty) || amongFew(this.former))) return [];
    const former = this.former.has(node) ? [`was ${shortened(this.run.data.texts[this.former.get(node)], 12)}`] : [];
    return [...(this.stacked ? namesOf(this.scene, node) : [nameOf(this.scene, node)]), ...former];
  }

  /** Return the boxes for strips and labels. They keep their places from step to step. */
  placeTags() {
    const { sight, size, stripSize: [width, height] } = this;
    const sizes = sight.nodes.flatMap((node) => {
      const lines = this.linesOf(node);
      const widths = lines.map((it) => widthOf(it, size) + 4);
      return lines.length || width ? [[node, { width: Math.max(width, ...widths), height: height + lines.length * (size + 1) }]] : [];
    });
    const key = JSON.stringify(sizes);
    if (sight.tags?.key !== key) sight.tags = { key, boxes: sizes.length ? placeTags(sight, new Map(sizes)) : new Map() };
    return sight.tags.boxes;
  }

  shapes() {
    const onTop = (node) => node === this.selected || this.guilty.has(node) || this.former.has(node);
    const { nodes } = this.sight;
    return [...nodes.filter((node) => !onTop(node)), ...nodes.filter(onTop)].map((node) => this.draw(node));
  }

  draw(node) {
    const { state, paint, colors } = this;
    const value = paint?.of(state, node) ?? null;
    const look = paint?.palette().looks.get(value);
    /** The color of a node that has nothing to show under this paint. */
    const taken = look ? null : colors?.palette().looks.get(colors.of(state, node));
    const status = state.atEnd ? null : state.statusOf(node);
    const flags = {
      crashed: state.crashed.has(node),
      guilty: this.guilty.has(node),
      turn: status === "its turn",
      choosing: status === "choosing",
      selected: node === this.selected,
      struck: this.former.has(node) || state.network?.struck.has(node),
      dim: (paint && this.singled !== null && value !== this.singled) || state.network?.hasNode(node) === false,
    };
    const set = Object.keys(flags).filter((flag) => flags[flag]);
    if (this.radius < 3 && !set.length) return this.disk(node, look, taken);
    const [halos, rings] = this.rings(node, flags);
    const parts = [...halos, this.disk(node, look, taken), ...rings, ...this.inside(node, look, taken, flags), ...this.tag(node, status)];
    const names = ["node", ...(look ? [] : ["blank"]), ...set].join(" ");
    return shape("g", { class: names, "data-label": this.run.label(node), opacity: flags.dim ? 0.15 : 1 }, parts);
  }

  circle(node, r, attributes) {
    const { x, y } = this.sight.points[node];
    return shape("circle", { cx: x, cy: y, r, ...attributes });
  }

  disk(node, look, taken) {
    const { radius } = this;
    if (radius < 4) return this.circle(node, radius, { class: "disk", fill: (look ?? taken)?.paint ?? "#b9c0cf", opacity: taken ? 0.35 : 1 });
    const fill = look?.paint ?? (!taken && this.state.halted.has(node) ? "#e9ecf2" : "#fff");
    return this.circle(node, radius, { class: "disk", fill, stroke: look ? "#fff" : taken ? PALE : MUTED, "stroke-width": 1.2 });
  }

  /** Return what lies behind the disk, and what around it. */
  rings(node, { choosing, turn, struck, crashed, guilty, selected }) {
    const { radius } = this;
    const ring = (gap, stroke, more) => this.circle(node, radius + gap, { fill: "none", stroke, "stroke-width": clamp(radius / 3, 1.5, 3), ...more });
    const [halos, rings] = [[], []];
    if (choosing) halos.push(this.circle(node, radius * 1.45 + 2, { fill: CHOOSING }));
    if (struck) halos.push(this.circle(node, radius * 1.5 + 5, { fill: STRUCK }));
    if (turn) halos.push(this.circle(node, radius * 1.25 + 1, { fill: TURN }));
    if (crashed || guilty) rings.push(ring(2.5, ALARM, crashed ? { "stroke-dasharray": "2 5" } : {}));
    if (selected) rings.push(ring(guilty || crashed ? 6 : 2.5, INK, { "stroke-width": 2 }));
    return [halos, rings];
  }

  /** Return the mark of a node's value; for a blank node its color, or else its class, as "c2". */
  inside(node, look, taken, { crashed }) {
    const { radius, state } = this;
    const { x, y } = this.sight.points[node];
    const mark = look?.mark ?? (crashed ? "×" : "");
    const size = radius * [1.1, 1.1, 1.05, 0.8, 0.62][Math.min(mark.length, 4)];
    if (look || crashed) return mark && size >= 6 ? [words(x, y, mark, size, { class: "mark", fill: look?.ink ?? ALARM, "font-weight": 700 })] : [];
    if (taken) return [this.circle(node, radius * 0.45, { class: "taken", fill: taken.paint, opacity: 0.6 })];
    const group = this.painted || state.atEnd ? null : state.textOf("class", node);
    return group && radius >= 8 && group.length < 4 ? [words(x, y, `c${group}`, radius * (group.length > 1 ? 0.62 : 0.8), { class: "class", fill: FAINT, "font-style": "italic" })] : [];
  }

  /** Return a node's strip, next to the disk, and its label on a plate that hides the edges. */
  tag(node, status) {
    const [box, { size, stripSize: [width, height] }] = [this.tags.get(node), this];
    if (!box) return [];
    const strip = this.run.data.strips[this.strips?.[node]];
    const lines = box.hides && node !== this.selected && !this.former.has(node) ? [] : this.linesOf(node);
    const { x, y } = this.sight.points[node];
    const [above, top] = [box.y < y - box.height / 2, box.y - box.height / 2];
    const first = top + (Boolean(strip) !== above ? height : 0);
    const parts = lines.flatMap((line, at) => {
      const length = widthOf(line, size) + 4;
      const middle = strip ? box.x : clamp(x, box.x - (box.width - length) / 2, box.x + (box.width - length) / 2);
      const plate = { class: "plate", x: middle - length / 2, y: first + at * (size + 1), width: length, height: size + 1, rx: 4, fill: "#fff" };
      return [shape("rect", plate), words(middle, plate.y + plate.height / 2, line, size, { class: "name", fill: MUTED })];
    });
    if (!strip) return parts;
    const opacity = this.anyOnTurn && !["its turn", "choosing", "chosen"].includes(status) ? 0.3 : 1;
    return [...parts, shape("g", { opacity }, stripShapes(strip, box.x - width / 2, above ? top + box.height - height : top, width, height))];
  }
}
