// The picture of the graph. A large one is drawn on canvases, and while it is zoomed or dragged
// these are only scaled and moved: it is drawn anew when the hand rests.

const MOST_IN_SVG = { nodes: 700, edges: 6000 };
const REST = 120; // milliseconds

const onScreen = ([x, y]) => ({ x, y: -y });

class GraphView {
  constructor(run, onPick) {
    const { data } = run;
    const rastered = run.size > MOST_IN_SVG.nodes || data.edges.length > MOST_IN_SVG.edges;
    Object.assign(this, { run, data, onPick, element: byId("graph"), asTree: false, places: new Map() });
    this.surface = new Surface(this.element, ["edges", "marks", "arrows", "nodes", "values"], rastered);
    this.camera = new Camera(this.surface, Math.max(8, Math.sqrt(run.size) / 2));
    listenToGestures(this.element, this);
  }

  layOut() {
    const { run, data } = this;
    if (!this.asTree) return data.positions?.map(onScreen) ?? computedLayout(run.neighbors);
    const links = data.ids.map(() => []);
    for (const edge of new Set(data.result.links.map((it) => it[1]))) {
      for (const node of data.edges[edge]) links[node].push(run.otherEnd(edge, node));
    }
    const roots = data.result.roles.filter(([, role]) => data.texts[role] === "root");
    return treeLayout(links, roots.map(([node]) => node));
  }

  /** Fit the graph to the frame, if the frame or the layout has changed. */
  arrange() {
    const { size } = this.surface;
    const key = [size.width, size.height, this.asTree].join();
    if (key === this.arranged) return;
    if (!this.places.has(this.asTree)) this.places.set(this.asTree, this.layOut());
    const exact = this.asTree || Boolean(this.data.positions);
    const places = this.places.get(this.asTree);
    const tracks = Object.values((!this.asTree && this.data.network?.tracks) || {});
    const waypoints = tracks.flat().map(([, ...position]) => onScreen(position));
    this.moving = waypoints.length > 0;
    const regular = this.asTree || (exact && !this.moving && isBoard(places));
    const stretch = this.asTree ? 1e6 : exact && !regular ? 1 : 1.7;
    this.arrangement = new Arrangement(this.data, places, size, { exact, stretch, regular, waypoints });
    [this.arranged, this.sight] = [key, null];
  }

  show(scene = this.scene) {
    const { surface } = this;
    this.arrange();
    const lens = this.camera.lens;
    const { state } = scene;
    if (this.moving) this.arrangement.moveTo(state.network.positions().map(onScreen));
    const moved = state.network || !this.sight || Object.keys(lens).some((it) => lens[it] !== this.sight.lens[it]);
    if (moved) this.sight = new Projection(this.arrangement, lens, state.network?.edges);
    this.scene = scene = { ...scene, sight: this.sight };
    const faded = new Set([...state.cut, ...[...state.marks.keys()].filter((edge) => state.isFaded(edge))]);
    if (this.asTree) this.data.edges.forEach((_, edge) => faded.add(edge));
    if (moved || faded.size !== this.faded.size || [...faded].some((edge) => !this.faded.has(edge))) {
      surface.show("edges", plainEdges(scene, (this.faded = faded)));
    }
    surface.show("marks", markedEdges(scene));
    surface.show("nodes", new NodePainter(scene).shapes());
    surface.show("arrows", arrowShapes(scene, 1));
    surface.show("values", valueShapes(scene));
    this.stretch("");
  }

  moveMail(progress) {
    if (!this.surface.rastered) this.surface.show("arrows", arrowShapes(this.scene, progress));
  }

  stretch(transform) {
    for (const layer of this.surface.layers.values()) layer.style.transform = transform;
    this.element.classList.toggle("zoomed", this.camera.zoom > 1);
  }

  /** Follow the camera. */
  refresh() {
    const [now, drawn] = [this.camera.lens, this.sight.lens];
    const scale = now.zoom / drawn.zoom;
    this.stretch(`translate(${now.left - drawn.left * scale}px, ${now.top - drawn.top * scale}px) scale(${scale})`);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.element.hidden || this.show(), this.surface.rastered ? REST : 0);
  }

  /** Bring a node into view, in a crowd so near that labels show. */
  centerOn(node) {
    const { points, width, height } = this.arrangement;
    if (this.sight.room < 20) this.camera.zoomBy(45 / this.sight.room);
    this.camera.lookAt(points[node].x / width, points[node].y / height);
    this.show();
  }

  tap(point) {
    this.onPick(this.sight.nodeAt(point));
  }

  hover(point) {
    const node = this.sight.nodeAt(point);
    const { paint, state } = this.scene;
    const value = node === null || paint?.ofEdges ? null : paint?.of(state, node);
    this.element.classList.toggle("pointing", node !== null);
    this.element.title = node === null ? "" : `Node ${this.run.label(node)}, ID ${this.data.ids[node]}${value ? `\n${paint.name}: ${value}` : ""}`;
  }

  pan(dx, dy) {
    this.camera.pan(dx, dy);
    this.refresh();
  }

  zoomBy(factor, point) {
    this.camera.zoomBy(factor, point);
    this.refresh();
  }

  /** Return whether the wheel was used: with nothing left to zoom out of, it scrolls the page. */
  wheel(event, point) {
    const used = event.ctrlKey || this.camera.zoom > 1 || event.deltaY < 0;
    if (used) this.zoomBy(wheelFactor(event), point);
    return used;
  }
}
