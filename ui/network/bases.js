// A base draws the plain network under the marks, and owns panning and zooming.
// A camera is {x, y, scale}: the point at the middle of the view, and pixels for each unit.

const ARCS_A_STROKE = 24; // a stroke has its own cost, but arcs within one may not darken each other
const NO_ARROWS = { to: {}, middle: {}, from: {} };

class VisBase {
  constructor(holder, scene, moved) {
    const { nodes, edges, options } = scene.vis;
    this.scene = scene;
    this.network = new window.vis.Network(holder, { nodes, edges }, options);
    holder.firstChild.tabIndex = -1; // it takes no keys
    const report = () => moved(this.camera());
    for (const event of ["zoom", "dragging", "dragEnd"]) this.network.on(event, report);
    this.network.on("beforeDrawing", () => this.look && this.fade());
    this.lines = Object.values(this.network.body.edges).map((edge) => {
      const { fromId: from, toId: to, options: own } = edge;
      return { own, shade: shadeOf(scene, scene.targets.indexOf(to, scene.starts[from])), arrows: own.arrows };
    });
  }

  camera() {
    return { ...this.network.getViewPosition(), scale: this.network.getScale() };
  }

  radius(scale) {
    return NODE_RADIUS * scale;
  }

  // This writes to the nodes and edges of the bundled release directly, since setOptions is too slow to follow a zoom.
  fade() {
    const { scene, look } = this;
    const camera = this.camera();
    const opacities = arcOpacities(scene, project(scene, camera, this.width, this.height), this.width, this.height, look);
    const colours = opacities.map((opacity) => ({ color: `rgba(${look.edge}, ${opacity})`, inherit: false, opacity: 1 }));
    const width = Math.max(0.6, look.grow / camera.scale); // lines should stay visible on a projector
    const border = this.radius(camera.scale) < 3 ? `${look.faint}80` : look.faint; // or tiny rings would look filled
    for (const { options } of Object.values(this.network.body.nodes)) options.color = { background: look.paper, border };
    for (const { own, shade, arrows } of this.lines) {
      Object.assign(own, { color: colours[shade], width, arrows: opacities[shade] < FAINTEST_ARROW ? NO_ARROWS : arrows });
    }
  }

  show(camera, width, height, look) {
    if (this.width !== width || this.height !== height) this.network.setSize(`${width}px`, `${height}px`);
    Object.assign(this, { width, height, look });
    this.network.moveTo({ position: { x: camera.x, y: camera.y }, scale: camera.scale });
    this.network.redraw();
  }

  destroy() {
    this.network.destroy();
  }
}

function paintPlainNetwork(ctx, scene, camera, width, height, look, radius) {
  const { starts, targets } = scene;
  if (!starts) return;
  const projected = project(scene, camera, width, height);
  const { x, y, outside } = projected;
  Object.assign(ctx, { strokeStyle: `rgb(${look.edge})`, lineWidth: 1 });
  arcOpacities(scene, projected, width, height, look).forEach((opacity, shade) => {
    if (opacity < FAINTEST_ARC) return;
    ctx.globalAlpha = opacity;
    let pending = 0;
    ctx.beginPath();
    for (let from = 0; from < x.length; from++) {
      for (let arc = starts[from]; arc < starts[from + 1]; arc++) {
        const to = targets[arc];
        if (shadeOf(scene, arc) !== shade || outside[from] & outside[to] || (to < from && !scene.directed)) continue;
        pending++;
        ctx.moveTo(x[from], y[from]);
        ctx.lineTo(x[to], y[to]);
        if (scene.directed && radius > 4 && opacity >= FAINTEST_ARROW) {
          const length = Math.hypot(x[to] - x[from], y[to] - y[from]) || 1;
          const [dx, dy] = [(x[to] - x[from]) / length, (y[to] - y[from]) / length];
          arrowHead(ctx, x[to] - dx * radius, y[to] - dy * radius, dx, dy, Math.min(radius, 9));
        }
      }
      if (pending < ARCS_A_STROKE) continue;
      ctx.stroke();
      ctx.beginPath();
      pending = 0;
    }
    ctx.stroke();
  });
  ctx.globalAlpha = 1;
  const points = x.map((_, n) => [x[n], y[n]]).filter((_, n) => !outside[n]);
  if (radius > 2) return paintNodes(ctx, "inactive", look, points, radius);
  Object.assign(ctx, { fillStyle: look.faint, globalAlpha: 0.7 });
  for (const [left, top] of points) ctx.fillRect(left - 0.7 * radius, top - 0.7 * radius, 1.4 * radius, 1.4 * radius);
  ctx.globalAlpha = 1;
}

class CanvasBase {
  constructor(holder, scene, moved) {
    this.scene = scene;
    this.canvas = holder.appendChild(document.createElement("canvas"));
    this.listening = new AbortController();
    const on = (type, handler) => holder.addEventListener(type, handler, { signal: this.listening.signal, passive: false });
    const fingers = new Map();
    const zoom = (factor, event) => {
      const box = holder.getBoundingClientRect();
      const [dx, dy] = [event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2];
      const { x, y, scale } = this.camera;
      const next = Math.min(10, Math.max(1e-4, scale * factor));
      return { x: x + dx / scale - dx / next, y: y + dy / scale - dy / next, scale: next };
    };
    on("wheel", (event) => {
      event.preventDefault();
      moved(zoom(Math.exp(-Math.max(-300, Math.min(300, event.deltaY * (event.deltaMode ? 30 : 1))) / 400), event), true);
    });
    on("pointerdown", (event) => {
      fingers.set(event.pointerId, event);
      holder.setPointerCapture(event.pointerId);
    });
    for (const type of ["pointerup", "pointercancel"]) on(type, (event) => fingers.delete(event.pointerId));
    on("pointermove", (event) => {
      const last = fingers.get(event.pointerId);
      if (!last) return;
      fingers.set(event.pointerId, event);
      const other = [...fingers.values()].find((finger) => finger !== event);
      const gap = (finger) => Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY) || 1;
      const { x, y, scale } = this.camera;
      const panned = { x: x - (event.clientX - last.clientX) / scale, y: y - (event.clientY - last.clientY) / scale, scale };
      moved(other ? zoom(gap(event) / gap(last), other) : panned, true);
    });
  }

  radius(scale) {
    return Math.max(1, Math.min(10, NODE_RADIUS * scale));
  }

  // While the camera moves, the last drawing is only shifted and stretched; it is drawn again on a pause.
  show(camera, width, height, look) {
    this.camera = camera;
    clearTimeout(this.timer);
    const { drawn } = this;
    if (drawn?.key !== `${width}x${height}${look.paper}`) return this.paint(camera, width, height, look);
    const [dx, dy] = [(drawn.x - camera.x) * camera.scale, (drawn.y - camera.y) * camera.scale];
    this.canvas.style.transform = `translate(${dx}px, ${dy}px) scale(${camera.scale / drawn.scale})`;
    this.timer = setTimeout(() => this.paint(camera, width, height, look), 120);
  }

  paint(camera, width, height, look) {
    this.drawn = { ...camera, key: `${width}x${height}${look.paper}` };
    this.canvas.style.transform = "";
    const ctx = sharpContext(this.canvas, width, height);
    paintPlainNetwork(ctx, this.scene, camera, width, height, look, this.radius(camera.scale));
  }

  destroy() {
    clearTimeout(this.timer);
    this.listening.abort();
    this.canvas.remove();
  }
}
