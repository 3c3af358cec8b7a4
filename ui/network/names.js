// Which nodes are named, and where. The seeds and the new adopters come first, and a name goes where it hides nothing.
const CELL = 3;
const [UNDER_TEXT, UNDER_ACTIVE, UNDER_ARC, UNDER_INACTIVE] = [1, 2, 4, 8];
const SIDES = [[0, 1], [0, -1], [1, 0], [-1, 0], [0.75, 0.75], [-0.75, 0.75], [0.75, -0.75], [-0.75, -0.75]];
const PIXELS_FOR_A_NAME = 8000;
const LONGEST_NAME = 28;
const FEW_NODES = 14;
// The places to try for a name: how far it stands off, and what it may cover there.
const BESIDE = [[0, 0]];
const ON_A_THREAD = [[0, 0], [12, 0], [26, 0], [42, 0]];
const OVER_THE_INACTIVE = [...ON_A_THREAD, ...[0, 12, 26, 42, 60].map((off) => [off, UNDER_INACTIVE])];
const OVER_ANYTHING = [[0, ~UNDER_TEXT]];

// What lies where in the view, as a coarse grid of flags.
class Ground {
  constructor(width, height) {
    [this.columns, this.rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)];
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  // Adds `flag` to a box about (x, y), and gives the flags that were there.
  touch(x, y, halfWide, halfHigh, flag = 0) {
    const [left, right] = [Math.max(0, Math.floor((x - halfWide) / CELL)), Math.min(this.columns - 1, Math.floor((x + halfWide) / CELL))];
    const [top, bottom] = [Math.max(0, Math.floor((y - halfHigh) / CELL)), Math.min(this.rows - 1, Math.floor((y + halfHigh) / CELL))];
    let found = 0;
    for (let row = top; row <= bottom; row++) {
      for (let cell = row * this.columns + left; cell <= row * this.columns + right; cell++) {
        found |= this.cells[cell];
        this.cells[cell] |= flag;
      }
    }
    return found;
  }

  line([x1, y1], [x2, y2], flag = 0) {
    const steps = Math.min(400, Math.ceil(Math.hypot(x2 - x1, y2 - y1) / (2 * CELL)));
    let found = 0;
    for (let step = 1; step < steps; step++) {
      found |= this.touch(x1 + ((x2 - x1) * step) / steps, y1 + ((y2 - y1) * step) / steps, 0, 0, flag);
    }
    return found;
  }
}

function markReach(kind, radius) {
  if (kind === "chosen") return 1.4 * radius + 4;
  if (kind === "freshSeed") return Math.max(2 * radius, 9);
  if (kind === "seed") return Math.max(1.6 * radius, 6);
  return kind === "inactive" ? 0.75 * radius : kind === "fresh" ? Math.max(1.3 * radius, 3) : 1.1 * radius;
}

const nameFont = ({ bold, within, size }, look) => `${bold ? 700 : within ? 600 : 400} ${size}px ${look.font}`;
const degreeOf = (scene, node) => (scene.starts ? scene.starts[scene.place(node) + 1] - scene.starts[scene.place(node)] : 0);

// The nodes in view, each with its mark, in the order in which they deserve a name.
function namesWanted(scene, picture, { place, inView }) {
  const wanted = new Map();
  const want = (kind, entries) => {
    for (const { node, hop } of entries) {
      if (wanted.has(node)) continue;
      const point = place(node);
      if (inView(point)) wanted.set(node, { node, hop, kind, point });
    }
  };
  const { chosen, freshSeed, fresh, seed, declined, earlier } = picture.nodes;
  want("chosen", chosen);
  want("freshSeed", freshSeed);
  want("fresh", fresh);
  want("seed", seed.toReversed());
  want("declined", declined);
  want("earlier", earlier);
  return wanted;
}

function planNames(ctx, scene, picture, look, screen) {
  const { place, radius, inView, width, height, covered } = screen;
  const size = Math.round(Math.min(17 * look.grow, 11.5 * look.grow + radius / 4));
  const letters = scene.labels.slice(0, 20).join("").length / Math.min(20, scene.labels.length) || 1;
  const room = (width * height) / (PIXELS_FOR_A_NAME * look.grow ** 2 * Math.min(1, Math.max(0.65, letters / 7)));
  const [ground, names, wanted] = [new Ground(width, height), [], namesWanted(scene, picture, screen)];
  for (const { offsetLeft: x, offsetTop: y, offsetWidth: wide, offsetHeight: high } of covered) {
    ground.touch(x + wide / 2, y + high / 2, wide / 2, high / 2, UNDER_TEXT);
  }
  const reachOf = (kind) => Math.max(markReach(kind, radius), picture.tints ? 1.5 * radius : 0);
  for (const { kind, point } of wanted.values()) ground.touch(...point, reachOf(kind), reachOf(kind), UNDER_ACTIVE);
  for (const { from, to } of picture.arcs.fired.slice(0, 500)) ground.line(place(from), place(to), UNDER_ARC);
  const legible = radius >= 2.5; // below that, nobody could tell to which dot a name belongs
  for (let at = 0; legible && at < scene.x.length; at++) {
    const [node, point] = [scene.node(at), place(scene.node(at))];
    if (wanted.has(node) || !inView(point)) continue;
    wanted.set(node, { node, hop: 0, kind: "inactive", point });
    ground.touch(...point, reachOf("inactive"), reachOf("inactive"), UNDER_INACTIVE);
  }

  const chances = chanceNames(scene, place, size, ground); // first, since a name has more places to go
  const beside = ({ node, hop, kind, point: [x, y] }, tries, bold) => {
    const [count, label] = [picture.waiting.get(node), scene.labels[scene.place(node)]];
    const badge = picture.badges[node] ?? (count && `${count.have}/${count.need}`);
    const short = label.length > LONGEST_NAME ? `${label.slice(0, LONGEST_NAME - 1)}…` : label;
    const name = { node, hop: count ? picture.hops - 1 : hop, bold, text: badge === undefined ? short : `${short}: ${badge}`, size: bold ? size + 1 : size };
    ctx.font = nameFont(name, look);
    const [halfWide, halfHigh] = [ctx.measureText(name.text).width / 2 + 1, 0.45 * name.size];
    const reach = reachOf(kind);
    for (const [off, allowed] of tries) {
      for (const [dx, dy] of SIDES) {
        const out = reach + CELL + 1 + off * look.grow;
        const [left, top] = [x + dx * out + Math.sign(dx) * halfWide, y + dy * out + Math.sign(dy) * halfHigh];
        if (Math.min(left, width - left) < halfWide + 3 || Math.min(top, height - top) < halfHigh + 3) continue;
        // Without a thread, a name must be nearer to its own node than to another.
        const clearance = off || allowed ? 0 : 3;
        const [awayX, awayY] = [left + Math.sign(dx) * clearance, top + Math.sign(dy) * clearance];
        if (ground.touch(awayX, awayY, halfWide + clearance, halfHigh + clearance) & ~allowed) continue;
        const thread = off ? [[x + dx * reach, y + dy * reach], [x + dx * (out + 2), y + dy * (out + 2)]] : null;
        if (thread && ground.line(...thread) & UNDER_TEXT) continue;
        if (thread) ground.line(...thread, UNDER_ARC);
        ground.touch(left, top, halfWide + 4, halfHigh + 3, UNDER_TEXT);
        return names.push({ ...name, x: left, y: top, halfWide, halfHigh, thread });
      }
    }
    return 0;
  };

  // A short name fits inside a large node, where it cannot be taken for a neighbour's.
  const inks = new Map();
  for (const [kind, ink] of Object.entries({ earlier: "#fff", seed: "#fff", fresh: "#111", freshSeed: "#111" })) {
    if (radius >= 11) for (const { node, hop } of picture.nodes[kind]) inks.set(node, { ink, hop });
  }
  const outer = [...wanted.values()].filter(({ node, point: [x, y] }) => {
    const text = radius >= 11 && scene.labels[scene.place(node)];
    if (!text || text.length > 2 || node in picture.badges || picture.waiting.has(node)) return true;
    names.push({ node, hop: 0, text, x, y: y + 1, size: Math.min(size + 2, Math.round(1.05 * radius)), within: inks.get(node) ?? {} });
    return false;
  });

  let named = 0;
  const nameUpTo = (entries, most, tries, bold) => {
    const goal = named + most;
    for (const entry of entries.slice(0, Math.max(3 * most, 0))) {
      if (named < goal && !entry.named && (entry.named = beside(entry, tries, bold))) named++;
    }
  };
  const ofKind = (...kinds) => outer.filter(({ kind }) => kinds.includes(kind));
  const leading = outer.filter(({ node, kind }) => kind === "chosen" || kind === "freshSeed" || node in picture.badges);
  const everyone = legible && wanted.size <= Math.max(room, FEW_NODES, Math.min(2 * room, 40));
  const most = everyone ? wanted.size : Math.round(room / 2.5);
  nameUpTo(leading, Math.max(most, 6), OVER_THE_INACTIVE, true);
  nameUpTo(leading, wanted.size <= FEW_NODES ? FEW_NODES : 1 - named, OVER_ANYTHING, true);
  if (legible && wanted.size <= FEW_NODES) nameUpTo(outer, FEW_NODES, [...BESIDE, ...OVER_ANYTHING]);
  else if (legible) {
    nameUpTo(ofKind("seed"), Math.min(3, most - named), ON_A_THREAD);
    // Among small nodes, more than a few threads would hide the cascade that they explain.
    nameUpTo(ofKind("fresh"), Math.min(3, most - named), ON_A_THREAD);
    nameUpTo([...ofKind("fresh"), ...ofKind("seed")], most - named, radius < 6 * look.grow ? BESIDE : ON_A_THREAD);
    nameUpTo(outer.filter(({ node }) => picture.waiting.has(node)), most - named, BESIDE);
    // The fewer nodes are in view, the more of the rest are named, the best connected first.
    const others = everyone ? most : Math.round(room ** 3 / wanted.size ** 2) - 2 * named;
    const byDegree = (one, other) => degreeOf(scene, other.node) - degreeOf(scene, one.node);
    if (others > 0) nameUpTo(ofKind("declined", "earlier", "inactive").sort(byDegree), others, ON_A_THREAD.slice(0, 1 + everyone));
  }
  return [...names, ...chances];
}

function chanceNames(scene, place, size, ground) {
  return (scene.chances ?? []).flatMap((text, arc) => {
    const [from, to] = [scene.starts.findIndex((start) => start > arc) - 1, scene.targets[arc]];
    const [[x1, y1], [x2, y2]] = [place(scene.node(from)), place(scene.node(to))];
    const mutual = scene.targets.slice(scene.starts[to], scene.starts[to + 1]).includes(from);
    const boxes = (mutual ? [0.66, 0.75, 0.58] : [0.48, 0.36, 0.6, 0.28, 0.68]).map((share) => [
      x1 + share * (x2 - x1), y1 + share * (y2 - y1), 0.24 * size * text.length, 0.35 * size,
    ]);
    const box = boxes.find((one) => !(ground.touch(...one) & UNDER_TEXT));
    if (!box) return [];
    ground.touch(...box, UNDER_TEXT);
    return [{ text, hop: 0, x: box[0], y: box[1], halfWide: box[2], halfHigh: box[3], size: size - 1, onArc: true }];
  });
}

function paintNames(ctx, look, names, time) {
  Object.assign(ctx, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  for (const name of names.filter(({ hop }) => time >= hop)) {
    const { text, x, y, halfWide, halfHigh, bold, within, thread, onArc } = name;
    if (thread) {
      ctx.beginPath();
      for (const point of thread) ctx.lineTo(...point);
      Object.assign(ctx, { lineWidth: 3.5, strokeStyle: look.paper }).stroke();
      Object.assign(ctx, { lineWidth: 1, strokeStyle: look.ink }).stroke();
    }
    if (thread || bold) {
      // A tag, so that its thread is not taken for an arc.
      ctx.beginPath();
      ctx.roundRect(x - halfWide - 2, y - halfHigh - 2, 2 * halfWide + 4, 2 * halfHigh + 3, 4);
      Object.assign(ctx, { fillStyle: look.paper }).fill();
      Object.assign(ctx, { lineWidth: bold ? 1 : 0.6, strokeStyle: look.ink }).stroke();
    }
    if (onArc) Object.assign(ctx, { fillStyle: look.paper }).fillRect(x - halfWide, y - halfHigh, 2 * halfWide, 2 * halfHigh);
    Object.assign(ctx, { font: nameFont(name, look), lineWidth: 3.5, strokeStyle: look.paper });
    if (!within && !thread && !bold) ctx.strokeText(text, x, y);
    ctx.fillStyle = within && time >= within.hop ? within.ink : look.ink;
    ctx.fillText(text, x, y);
  }
}
