// How much of the arcs a view can bear. An arc's shade, from 0 to 5, counts the halvings of its probability.
const SHADE_WEIGHTS = [1, 0.55, 0.25, 0.1, 0.04, 0.015];
const DARKEST = [0.5, 0.42, 0.34, 0.28, 0.24, 0.2]; // with room to spare, even the weakest arc is plain to see
const INK_SHARE = 0.085; // the mean opacity that arcs may lay over the space which the nodes take up
const FAINTEST_ARC = 0.012;
const FAINTEST_ARROW = 0.15;
const FAILED_INK_SHARE = 0.03;
const [ALWAYS_READABLE, NEVER_READABLE] = [16, 90];
const PATCH = 28;

const shadeOf = (scene, arc) => (scene.shades ? scene.shades.charCodeAt(arc) - 48 : 0);

// `outside` has a bit for each side of the view, so two ends that share one cannot be joined by a visible line.
function project(scene, camera, width, height) {
  const x = scene.x.map((value) => (value - camera.x) * camera.scale + width / 2);
  const y = scene.y.map((value) => (value - camera.y) * camera.scale + height / 2);
  const outside = x.map((_, n) => (x[n] < -9) | ((x[n] > width + 9) << 1) | ((y[n] < -9) << 2) | ((y[n] > height + 9) << 3));
  return { x, y, outside };
}

// An opacity for each shade. The denser the view, the paler its arcs, and the unlikely ones go first.
function arcOpacities(scene, { x, y, outside }, width, height, look) {
  if (!scene.shades) return [0.75];
  const { starts, targets } = scene;
  const patches = new Set();
  const mark = (left, top) => patches.add(Math.floor(left / PATCH) * 4096 + Math.floor(top / PATCH));
  let ink = 0;
  for (let from = 0; from < x.length; from++) {
    if (!outside[from]) mark(x[from], y[from]);
    for (let arc = starts[from]; arc < starts[from + 1]; arc++) {
      const to = targets[arc];
      if (outside[from] & outside[to] || (to < from && !scene.directed)) continue;
      const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
      const longest = outside[from] && outside[to] ? width / 3 : outside[from] || outside[to] ? width / 2 : Infinity;
      ink += SHADE_WEIGHTS[shadeOf(scene, arc)] * Math.min(Math.sqrt(dx * dx + dy * dy), longest);
    }
  }
  const area = Math.min(width * height, Math.max(patches.size * PATCH ** 2, 0.6 * width * height));
  const strength = (INK_SHARE * look.arcInk * area) / (ink || 1);
  return SHADE_WEIGHTS.map((weight, shade) => Math.min(DARKEST[shade], Math.max(weight * strength, shade ? 0 : 0.03)));
}

// All the failed arcs in view if they can be told apart; else those that lie wholly in view; else none.
function readableFailures(picture, { place, radius, inView, width, height }) {
  if (radius < 2.5 && !picture.revealed) return { failed: [], crowded: picture.mayHaveFailures };
  const all = picture.arcs.failed;
  const touching = all.filter(({ from, to }) => inView(place(from)) || inView(place(to)));
  const readable = (arcs, share) => {
    if (arcs.length <= ALWAYS_READABLE || arcs.length > NEVER_READABLE) return arcs.length <= ALWAYS_READABLE;
    let ink = 0;
    for (const { from, to } of arcs) {
      const [[x1, y1], [x2, y2]] = [place(from), place(to)];
      ink += Math.min(Math.hypot(x2 - x1, y2 - y1), width / 2) + 300 / radius; // among small nodes a cross is a blot
    }
    return ink <= share * width * height * Math.min(1.5, Math.max(radius / 8, 0.6));
  };
  if (picture.revealed || readable(touching, FAILED_INK_SHARE)) return { failed: touching, crowded: false };
  const within = touching.filter(({ from, to }) => inView(place(from)) && inView(place(to)));
  const zoomedIn = within.length < touching.length && radius >= 6;
  return { failed: zoomedIn && readable(within, 2 * FAILED_INK_SHARE) ? within : [], crowded: true };
}
