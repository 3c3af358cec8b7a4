// One network view: its camera, its animation, its tooltip and its legend.
const shared = (window.seedlab ??= { scenes: new Map(), views: new Set(), cameras: new Map() });
const HOP_MS = 380;
const LONGEST_UNFOLDING_MS = 2200;
const PAUSE_MS = 550;
const FRAME_MS = 25; // every other frame, which leaves the page time to answer a click
const CONFIRM_MS = 2000;
const BASE_FONT_SIZE = 15;

function readLook(root, colour) {
  const style = getComputedStyle(root.querySelector(".stage"));
  const dark = style.backgroundColor.match(/\d+/g)?.slice(0, 3).reduce((sum, part) => sum + Number(part), 0) < 384;
  const tones = dark
    ? { faint: "#8b93a1", edge: "170, 180, 198", failed: "#ff8a80", live: "#4fd1b0", outline: "#111111", arcInk: 1.6 }
    : { faint: "#7b8494", edge: "84, 95, 116", failed: "#c62828", live: "#00866a", outline: "#222222", arcInk: 1 };
  const grow = parseFloat(getComputedStyle(document.documentElement).fontSize) / BASE_FONT_SIZE;
  return { ...tones, grow, colour, ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
}

// Frames speak of nodes, and a scene's lists go by place. They differ if the scene holds only some of the nodes.
function numbering(nodes) {
  if (!nodes) return { place: (node) => node, node: (place) => place };
  const places = new Map(nodes.map((node, place) => [node, place]));
  return { place: (node) => places.get(node), node: (place) => nodes[place] };
}

function sceneFor(frame) {
  const held = shared.scenes.get(frame.scene);
  return held && frame.own ? { ...frame.own, ...numbering(frame.nodes) } : held;
}

class View {
  constructor(root) {
    this.root = root;
    for (const part of ["stage", "marks", "tip", "legend", "notice", "tools", "choices"]) this[part] = root.querySelector(`.${part}`);
    this.holder = root.querySelector(".base");
    const tools = { in: () => this.zoom(1.5), out: () => this.zoom(1 / 1.5), fit: () => this.move(null, true) };
    tools.save = () => saveSnapshot(this);
    for (const button of root.querySelectorAll("[data-tool]")) button.onclick = tools[button.dataset.tool];
    const listen = (type, handler) => this.holder.addEventListener(type, handler, true);
    listen("pointermove", (event) => this.hover(event));
    listen("pointerleave", () => (this.tip.hidden = true));
    listen("pointerdown", (event) => (this.pressed = event));
    listen("pointerup", (event) => this.release(event));
    this.resizes = new ResizeObserver(() => this.frame && this.refresh());
    this.resizes.observe(this.stage);
    // Nothing tells a component that the theme has changed, or for certain that it has left the page.
    this.watch = setInterval(() => {
      if (!root.isConnected) this.destroy();
      else if (readLook(root).paper !== this.look.paper) this.refresh();
    }, 400);
    shared.views.add(this);
  }

  update(scene, frame, send) {
    const [newScene, before] = [this.scene?.id !== scene.id, this.frame];
    Object.assign(this, { scene, frame, send, picture: readFrame(scene, frame), plan: null });
    if (newScene) {
      this.base?.destroy();
      this.base = new (scene.vis ? VisBase : CanvasBase)(this.holder, scene, (camera, redraw) => this.move(camera, redraw));
    }
    this.tools.hidden = frame.tools === false;
    this.root.classList.toggle("bare", Boolean(frame.bare));
    this.root.style.height = frame.height.replace(/([\d.]+)px/g, (_, pixels) => `${pixels / BASE_FONT_SIZE}rem`);
    offerChoices(this.choices, frame.choices === false ? null : shared.scenes.get(frame.scene)?.choices);
    const unseen = scene.nodes ? (frame.chosen?.length ?? 0) - this.picture.nodes.chosen.length : 0;
    const ringed = unseen > 0 && `${unseen} ringed ${unseen > 1 ? "nodes are" : "node is"} elsewhere.`;
    this.notice.textContent = [frame.choices !== false && scene.notice, frame.notice, ringed].filter(Boolean).join(" ");
    this.notice.hidden = !this.notice.textContent;
    this.marks.ariaLabel = inWords(scene, this.picture, frame.backward);
    if (before?.moment !== frame.moment) {
      const still = frame.fresh >= frame.nodes.length || matchMedia("(prefers-reduced-motion)").matches;
      this.duration = still ? 0 : Math.min(LONGEST_UNFOLDING_MS, HOP_MS * this.picture.hops);
      this.began = performance.now();
    }
    const restyled = before?.colour !== frame.colour || String(legendOf(before)) !== String(legendOf(frame));
    if (newScene || restyled) this.refresh();
    else this.paint();
    const sought = this.picture.nodes.chosen[0]?.node;
    if (frame.follow && sought !== undefined && ![before?.chosen?.[0], this.clicked].includes(sought)) this.bring(sought);
    clearTimeout(this.timer);
    const wait = Math.max(this.began + this.duration - performance.now(), 0) + PAUSE_MS;
    if (frame.playing) this.timer = setTimeout(() => this.send("played", frame.moment), wait);
  }

  fitted() {
    const { x, y, room } = this.scene;
    const span = (values, least) => values.reduce((most, value) => Math.max(most, value), least);
    const { grow } = this.look;
    // The controls and the notice lie over the picture, which keeps clear of them if it can spare the room.
    const spare = this.height > 280 * grow ? 26 * grow : 0;
    const [above, below] = [this.choices.hidden ? 0 : spare, this.notice.hidden ? 0 : spare];
    const [wide, high] = [span(x, room?.[0] ?? 0), span(y, room?.[1] ?? 0)];
    const margin = 5 * NODE_RADIUS;
    const scale = Math.min((this.width - 24) / (wide + margin), (this.height - 36 - above - below) / (high + margin), 2.4 * grow);
    return { x: wide / 2, y: high / 2 + (below - above) / 2 / Math.max(scale, 1e-5), scale: Math.max(scale, 1e-5) };
  }

  // Views of one scene share a camera, so that they stay side by side in step. Null means: fit the whole.
  move(camera, redraw) {
    shared.cameras.set(this.scene.id, camera);
    for (const view of shared.views) {
      if (view.scene.id !== this.scene.id || !view.look) continue;
      Object.assign(view, { camera: camera ?? view.fitted(), plan: null });
      if (redraw || view !== this) view.base.show(view.camera, view.width, view.height, view.look);
      view.schedule();
    }
  }

  // Close enough that the node can be told from its neighbours.
  bring(node) {
    const { radius, inView } = this.screen();
    if (radius >= 3 && inView(this.screenPoint(node))) return;
    const at = this.scene.place(node);
    this.move({ x: this.scene.x[at], y: this.scene.y[at], scale: Math.max(this.camera.scale, 0.4) }, true);
  }

  zoom(factor) {
    this.move({ ...this.camera, scale: Math.min(10, this.camera.scale * factor) }, true);
  }

  refresh() {
    this.look = readLook(this.root, this.frame.colour);
    const entries = legendOf(this.frame, this.allTints);
    if (this.allTints && legendOf(this.frame).at(-1)?.[0] === "fold:") entries.push(["fold:", "Show fewer"]);
    this.legend.replaceChildren(...entries.map(([entry, text]) => this.legendItem(entry, text)));
    [this.width, this.height] = [this.stage.clientWidth, this.stage.clientHeight];
    this.camera = shared.cameras.get(this.scene.id) ?? this.fitted();
    this.plan = null;
    if (this.width && this.height) this.base.show(this.camera, this.width, this.height, this.look);
    this.paint();
  }

  legendItem(entry, text) {
    if (entry === "fold:") {
      const onclick = () => {
        this.allTints = !this.allTints;
        this.refresh();
        this.legend.querySelector("button").focus();
      };
      return Object.assign(document.createElement("button"), { textContent: text, ariaExpanded: Boolean(this.allTints), onclick });
    }
    const [item, canvas] = [document.createElement("span"), document.createElement("canvas")];
    paintLegendMark(sharpContext(canvas, 24, 22, this.look.grow), entry, this.look);
    item.dataset.entry = entry;
    item.append(canvas, document.createTextNode(text));
    return item;
  }

  screenPoint(node) {
    const { scene, camera } = this;
    const at = scene.place(node);
    return [(scene.x[at] - camera.x) * camera.scale + this.width / 2, (scene.y[at] - camera.y) * camera.scale + this.height / 2];
  }

  schedule(pause = 0) {
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      if (this.plan && performance.now() - this.painted < pause) this.schedule(pause);
      else this.paint();
    });
  }

  screen() {
    return {
      place: (node) => this.screenPoint(node),
      radius: this.base.radius(this.camera.scale),
      inView: ([x, y]) => x > -20 && y > -20 && x < this.width + 20 && y < this.height + 20,
      width: this.width,
      height: this.height,
      covered: [this.tools, this.choices, this.notice].filter((part) => !part.hidden),
    };
  }

  paint() {
    const share = this.duration ? Math.min(1, (performance.now() - this.began) / this.duration) : 1;
    const ctx = sharpContext(this.marks, this.width, this.height);
    const screen = this.screen();
    this.plan ??= planPicture(ctx, this.scene, this.picture, this.look, screen);
    if (share < 1 && isHeavy(this.picture)) {
      // What stood before the round is drawn once for all the moments of its unfolding.
      if (!this.plan.settled) {
        this.plan.settled = this.spare ??= document.createElement("canvas");
        paintSettled(sharpContext(this.spare, this.width, this.height), this.scene, this.picture, this.look, screen);
      }
      if (this.width && this.height) ctx.drawImage(this.plan.settled, 0, 0, this.width, this.height);
    } else paintSettled(ctx, this.scene, this.picture, this.look, screen);
    paintUnfolding(ctx, this.picture, this.look, screen, share * this.picture.hops, this.plan);
    this.painted = performance.now();
    for (const view of shared.views) view.root.classList.toggle("crowded", view.hidesFailures());
    Object.assign(this.root.dataset, { moment: this.frame.moment, active: this.frame.nodes.length, settled: share === 1 });
    if (share < 1) this.schedule(FRAME_MS);
  }

  // A legend by itself speaks for the pictures of its page.
  hidesFailures() {
    const pictures = this.frame.bare ? [...shared.views].filter(({ root }) => root.isConnected) : [this];
    return pictures.some(({ plan }) => plan?.crowded);
  }

  nodeAt(event) {
    const box = this.holder.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    let [nearest, least] = [null, Math.max(10, 1.6 * this.base.radius(this.camera.scale))];
    for (let at = 0; at < this.scene.x.length; at++) {
      const [nodeX, nodeY] = this.screenPoint(this.scene.node(at));
      const distance = Math.hypot(nodeX - x, nodeY - y);
      if (distance < least) [nearest, least] = [this.scene.node(at), distance];
    }
    return [nearest, x, y];
  }

  hover(event) {
    const [node, x, y] = event.buttons ? [null] : this.nodeAt(event);
    this.tip.hidden = node === null;
    this.stage.style.cursor = node !== null && this.frame.clickable ? "pointer" : "";
    if (node === null) return;
    const waits = this.frame.needs && !this.frame.nodes.includes(node);
    const have = this.picture.waiting.get(node)?.have ?? 0;
    const count = waits ? `: ${have} adopting friend${have === 1 ? "" : "s"}, and needs ${needOf(this.scene, this.frame, node)}` : "";
    this.tip.textContent = this.scene.labels[this.scene.place(node)] + count;
    this.tip.style.left = `${Math.max(0, Math.min(x + 12, this.width - this.tip.offsetWidth - 4))}px`;
    this.tip.style.top = `${y > 50 ? y - this.tip.offsetHeight - 8 : y + 16}px`;
  }

  release(event) {
    const { pressed } = this;
    if (!pressed || Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > 5) return;
    const [node] = this.nodeAt(event);
    this.clicked = node;
    if (node !== null && this.frame.clickable) this.send("clicked", { node, scene: this.frame.scene });
  }

  destroy() {
    clearInterval(this.watch);
    clearTimeout(this.timer);
    this.resizes.disconnect();
    this.base.destroy();
    shared.views.delete(this);
    this.root.view = null;
  }
}

shared.render = (root, { data, setTriggerValue }) => {
  const scene = sceneFor(data);
  if (!scene) return false;
  const view = (root.view ??= new View(root));
  clearTimeout(view.doubt);
  view.confirmed = data;
  view.update(scene, data, setTriggerValue);
  return true;
};

// Draw the next round at the click. If the server never confirms it, the picture goes back to what the page says.
shared.stepAhead = () => {
  const { after, frame } = window.seedlabAhead ?? {};
  for (const view of shared.views) {
    if (!frame || view.frame.moment !== after || view.frame.scene !== frame.scene) continue;
    view.update(view.scene, { ...view.frame, notice: "", ...frame, playing: false }, view.send);
    view.doubt = setTimeout(() => view.root.view && view.update(view.scene, view.confirmed, view.send), CONFIRM_MS);
  }
};

export default function ({ data: [data], setTriggerValue }) {
  shared.choose = (choice) => setTriggerValue("chosen", choice);
  if (data === shared.latest) return;
  shared.latest = data;
  const scene = JSON.parse(data);
  // When a page changes, the old scene's holder may run once more after the new one's.
  const earlier = [...shared.scenes].filter(([id]) => id !== scene.id).slice(-1);
  shared.scenes = new Map([...earlier, [scene.id, { ...scene, ...numbering(scene.nodes) }]]);
}
