// Zooming and panning. Zooming enlarges the sheet that the graph is laid out on, so nodes move
// apart and crowded ones get room for their marks.

class Camera {
  constructor(element, onResize) {
    Object.assign(this, { element, onResize, zoom: 1, x: 0.5, y: 0.5 });
    element.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || this.zoom === 1) return;
      const { width, height } = this.sheet();
      this.lookAt(this.x - event.movementX / width, this.y - event.movementY / height);
    });
    new ResizeObserver(() => this.zoomBy(1)).observe(element.parentElement);
  }

  sheet() {
    const { clientWidth, clientHeight } = this.element.parentElement;
    return { width: clientWidth * this.zoom, height: clientHeight * this.zoom };
  }

  zoomBy(factor) {
    this.zoom = Math.min(Math.max(this.zoom * factor, 1), 8);
    this.element.classList.toggle("zoomed", this.zoom > 1);
    this.lookAt(this.x, this.y);
    this.onResize();
  }

  /** Center the view on a point, given in shares of the sheet, as far as the sheet reaches. */
  lookAt(x, y) {
    const half = 0.5 / this.zoom;
    [this.x, this.y] = [x, y].map((share) => Math.min(Math.max(share, half), 1 - half));
    const { width, height } = this.sheet();
    const corner = [(this.x - half) * width, (this.y - half) * height];
    this.element.setAttribute("viewBox", [...corner, 2 * half * width, 2 * half * height].join(" "));
  }
}
