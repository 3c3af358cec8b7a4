// The marks for nodes and arcs, in screen pixels. The picture and its legend both use these.
const NODE_RADIUS = 10;
const NEW_COLOUR = "#f0e442";
const WAITING_COLOUR = "#e69f00";

function polygon(ctx, x, y, radii) {
  radii.forEach((radius, corner) => {
    const angle = (2 * Math.PI * corner) / radii.length;
    ctx[corner ? "lineTo" : "moveTo"](x + radius * Math.sin(angle), y - radius * Math.cos(angle));
  });
  ctx.closePath();
}

function circle(ctx, x, y, radius) {
  ctx.moveTo(x + radius, y);
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
}

function arrowHead(ctx, x, y, dx, dy, size) {
  for (const side of [-0.5, 0.5]) {
    ctx.moveTo(x, y);
    ctx.lineTo(x - size * (dx + side * dy), y - size * (dy - side * dx));
  }
}

function cross(ctx, x, y, dx, dy, size) {
  for (const side of [-1, 1]) {
    const [armX, armY] = [0.35 * size * (dx + side * dy), 0.35 * size * (dy - side * dx)];
    ctx.moveTo(x - armX, y - armY);
    ctx.lineTo(x + armX, y + armY);
  }
}

const star = (ctx, x, y, r) => polygon(ctx, x, y, Array.from({ length: 10 }, (_, i) => (i % 2 ? 0.47 * r : r)));
const starRadius = (r) => Math.max(1.9 * r, 6.5);

const triangle = (ctx, x, y, r) => polygon(ctx, x, y, Array(3).fill(r));

// Each state has its own shape, so that colour is never the only difference.
const NODE_MARKS = {
  inactive: (look) => ({ fill: look.paper, stroke: look.faint, path: (c, x, y, r) => circle(c, x, y, 0.8 * r) }),
  earlier: (look) => ({ fill: look.colour, path: (c, x, y, r) => circle(c, x, y, Math.max(r, 1.7)) }),
  fresh: (look) => ({
    fill: NEW_COLOUR,
    stroke: look.outline,
    path: (c, x, y, r) => polygon(c, x, y, Array(4).fill(Math.max(1.45 * r, Math.min(3 * r, 5)))),
  }),
  seed: (look) => ({ fill: look.colour, stroke: look.ink, path: (c, x, y, r) => star(c, x, y, starRadius(r)) }),
  freshSeed: (look) => ({
    fill: NEW_COLOUR,
    stroke: look.outline,
    path: (c, x, y, r) => star(c, x, y, Math.max(1.2 * starRadius(r), 10)),
  }),
  // Those who adopted by themselves.
  earlierAlone: (look) => ({ fill: look.colour, path: (c, x, y, r) => triangle(c, x, y, Math.max(1.6 * r, 3)) }),
  freshAlone: (look) => ({ fill: NEW_COLOUR, stroke: look.outline, path: (c, x, y, r) => triangle(c, x, y, Math.max(1.9 * r, 6)) }),
  declined: (look) => ({
    fill: look.paper,
    stroke: look.failed,
    width: 2,
    path: (c, x, y, r) => {
      const half = Math.max(1.1 * r, 4.5);
      c.rect(x - half, y - half, 2 * half, 2 * half);
      cross(c, x, y, 1, 0, half / 0.35);
    },
  }),
  // Hundreds of bold rings would merge, and hide the network.
  chosen: (look, count) =>
    count > 150
      ? { stroke: look.ink, width: 0.8, path: (c, x, y, r) => circle(c, x, y, 0.7 * r) }
      : { stroke: look.ink, width: 2, path: (c, x, y, r) => circle(c, x, y, 1.4 * r + 3) },
};

const ARC_MARKS = {
  earlier: (look) => ({ stroke: look.colour, width: 1.4 }),
  fired: (look) => ({ stroke: look.ink, width: 2.4, end: "arrow" }),
  failed: (look) => ({ stroke: look.failed, width: 1.3, dash: [4, 4], end: "cross" }),
  live: (look) => ({ stroke: look.live, width: 1.8, end: "arrow" }),
};

function paintNodes(ctx, kind, look, points, radius) {
  const mark = NODE_MARKS[kind](look, points.length);
  Object.assign(ctx, { fillStyle: mark.fill, strokeStyle: mark.stroke, lineJoin: "round" });
  ctx.lineWidth = mark.width ?? (radius > 3 ? 1.3 : 0.8);
  for (const [x, y] of points) {
    ctx.beginPath();
    mark.path(ctx, x, y, radius);
    if (mark.fill) ctx.fill();
    if (mark.stroke) ctx.stroke();
  }
}

// Someone who waits: a slice for each friend whom they need, filled for each who has adopted.
function paintGauge(ctx, look, [x, y], radius, { have, need }) {
  const [size, top] = [Math.max(0.95 * radius, 1.7), -Math.PI / 2];
  ctx.beginPath();
  circle(ctx, x, y, size);
  Object.assign(ctx, { fillStyle: look.paper, strokeStyle: WAITING_COLOUR, lineWidth: radius > 3 ? 1.3 : 0.6 }).fill();
  ctx.stroke();
  ctx.beginPath();
  ctx.moveTo(x, y);
  ctx.arc(x, y, size, top, top + 2 * Math.PI * Math.min(1, have / need));
  Object.assign(ctx, { fillStyle: WAITING_COLOUR, strokeStyle: look.paper }).fill();
  ctx.beginPath();
  for (let slice = 0; radius > 3 && need > 1 && need <= 8 && slice < need; slice++) {
    ctx.moveTo(x, y);
    ctx.lineTo(x + size * Math.cos(top + (2 * Math.PI * slice) / need), y + size * Math.sin(top + (2 * Math.PI * slice) / need));
  }
  ctx.stroke();
}

// A halo for the attribute that colours the picture. The node's own mark still shows its state.
function paintTints(ctx, scene, { codes, colours }, { place, radius, inView }) {
  ctx.globalAlpha = 0.6;
  for (let at = 0; at < scene.x.length; at++) {
    const node = scene.node(at);
    const point = place(node);
    if (codes[node] < 0 || !inView(point)) continue;
    ctx.fillStyle = colours[codes[node]];
    ctx.beginPath();
    circle(ctx, ...point, Math.max(1.6 * radius, 2.5));
    ctx.fill();
  }
  ctx.globalAlpha = 1;
}

// A segment is [from, to, the share of it that is drawn so far, its own opacity].
function paintArcs(ctx, kind, look, segments, radius) {
  const mark = ARC_MARKS[kind](look);
  const thinning = Math.min(1.25, 0.4 + radius / 12);
  const tip = Math.min(11, 1.5 + radius);
  Object.assign(ctx, { strokeStyle: mark.stroke, lineWidth: mark.width * thinning });
  const opacity = kind === "fired" ? 1 : Math.max(0.3, Math.min(kind === "earlier" ? 0.7 : 1, 60 / segments.length)); // a crowd fades back
  const marked = mark.end && radius >= 2.5;
  for (const [[x1, y1], [x2, y2], share, own = opacity] of segments) {
    const length = Math.hypot(x2 - x1, y2 - y1) || 1;
    if (length < 2 * radius && !marked) continue; // it lies under its two nodes
    const [dx, dy] = [(x2 - x1) / length, (y2 - y1) / length];
    const reach = Math.max(0, length - (mark.end ? radius * 1.4 + (mark.end === "cross" ? tip / 2 : 0) : 0)) * share;
    const [x, y] = [x1 + dx * reach, y1 + dy * reach];
    const rim = Math.min(0.8 * radius, reach); // from the rim, or the line would cross an inactive node's name
    ctx.globalAlpha = own;
    if (mark.dash) ctx.setLineDash(mark.dash);
    ctx.beginPath();
    ctx.moveTo(x1 + dx * rim, y1 + dy * rim);
    ctx.lineTo(x, y);
    ctx.stroke();
    if (mark.dash) ctx.setLineDash([]);
    if (!marked) continue;
    ctx.beginPath();
    (mark.end === "arrow" ? arrowHead : cross)(ctx, x, y, dx, dy, tip);
    ctx.stroke();
  }
  ctx.globalAlpha = 1;
}

const LEGEND = {
  "node:freshSeed": "Seed",
  "node:fresh": "New this round",
  "node:earlier": "Active earlier",
  "node:inactive": "Inactive",
  "arc:fired": "Arc fired",
  "arc:failed": "Arc failed",
};

const WITH_NEEDS = {
  "node:inactive": (entry) => [["gauge:", "Friends adopted, of those needed"], entry],
  "arc:fired": ([kind]) => [[kind, "May have helped"]],
  "arc:failed": () => [],
};

const ALONE = -3; // in place of the parent of someone who adopted by themselves
const FEW_TINTS = 8;

function legendOf({ legend, tints, declined, outside, needs }, allTints = false) {
  const colours = (tints?.titles ?? []).map((title, at) => [`tint:${tints.colours[at]}`, title]);
  if (tints?.uncoloured && colours.length) colours.push(["more:", `and ${tints.uncoloured} rarer values, without a colour`]);
  const marks = Object.entries(legend ?? LEGEND).flatMap((entry) => (needs && WITH_NEEDS[entry[0]]?.(entry)) || [entry]);
  if (declined && marks.length) marks.splice(1, 0, ["node:declined", "Said no"]);
  if (outside && marks.length) marks.splice(1, 0, ["node:freshAlone", "Adopted unasked"]);
  if (allTints || colours.length <= FEW_TINTS + 1) return [...marks, ...colours];
  const more = tints.titles.length + (tints.uncoloured ?? 0) - FEW_TINTS;
  return [...marks, ...colours.slice(0, FEW_TINTS), ["fold:", `and ${more} more`]];
}

function paintLegendMark(ctx, entry, look) {
  const [family, kind] = entry.split(":");
  if (family === "node") paintNodes(ctx, kind, look, [[12, 11]], kind === "chosen" ? 2 : 5);
  else if (family === "arc") paintArcs(ctx, kind, look, [[[0, 11], [30, 11], 1]], 5);
  else if (family === "gauge") paintGauge(ctx, look, [12, 11], 7, { have: 1, need: 2 });
  else if (family === "tint") {
    const screen = { place: () => [12, 11], radius: 5, inView: () => true };
    paintTints(ctx, { x: [0], node: () => 0 }, { codes: [0], colours: [kind] }, screen);
  }
}

function sharpContext(canvas, width, height, enlarged = 1) {
  const ratio = (window.devicePixelRatio || 1) * enlarged;
  const [pixelsWide, pixelsHigh] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== pixelsWide || canvas.height !== pixelsHigh) [canvas.width, canvas.height] = [pixelsWide, pixelsHigh];
  const ctx = canvas.getContext("2d");
  ctx.setTransform(ratio, 0, 0, ratio, 0, 0);
  ctx.clearRect(0, 0, width, height);
  return ctx;
}
