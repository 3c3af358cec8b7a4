// What a frame shows at each moment of its unfolding.
const MOST_FAILED_ARCS = 6000;

// An arc failed if its source was active and its target still was not one hop later. That follows from the
// observed cascade alone. Arcs between two active nodes were never put to the test, and stay plain.
function failedArcs(scene, frame) {
  if (!scene.starts || frame.backward) return [];
  const activeAt = new Map(frame.nodes.map((node, at) => [node, at < frame.fresh ? -1 : frame.hops[at]]));
  const arcs = [];
  for (let at = frame.fresh; at < frame.nodes.length && arcs.length < MOST_FAILED_ARCS; at++) {
    const [from, hop] = [frame.nodes[at], frame.hops[at] + 1];
    for (const to of scene.targets.slice(scene.starts[from], scene.starts[from + 1])) {
      if ((activeAt.get(to) ?? Infinity) > hop) arcs.push({ from, to, hop });
    }
  }
  return arcs;
}

function readFrame(scene, frame) {
  const nodes = { declined: [], earlier: [], seed: [], fresh: [], freshSeed: [] };
  const pairs = (list) => (list ?? []).map(([from, to]) => ({ from, to, hop: 0 }));
  const arcs = { live: pairs(frame.live), failed: pairs(frame.blocked), earlier: [], fired: [] };
  if (!frame.blocked) arcs.failed = failedArcs(scene, frame);
  let hops = 0;
  frame.nodes.forEach((node, at) => {
    const [fresh, parent] = [at >= frame.fresh, frame.parents[at]];
    const hop = fresh ? frame.hops[at] : 0;
    hops = Math.max(hops, hop);
    nodes[parent === -1 ? (fresh ? "freshSeed" : "seed") : fresh ? "fresh" : "earlier"].push({ node, hop });
    const [from, to] = frame.backward ? [node, parent] : [parent, node];
    if (parent >= 0) arcs[fresh ? "fired" : "earlier"].push({ from, to, hop });
  });
  for (const kind of ["chosen", "declined"]) {
    nodes[kind] = (frame[kind] ?? []).filter((node) => scene.place(node) !== undefined).map((node) => ({ node, hop: 0 }));
  }
  return { nodes, arcs, tints: frame.tints, hops: hops + 1, badges: frame.badges ?? {} };
}

function labelsFor(scene, picture, look, { place, radius, inView }, time) {
  const size = Math.round(Math.min(20, 11.5 + radius / 3));
  const inks = new Map();
  for (const [kind, ink] of Object.entries({ earlier: "#fff", seed: "#fff", fresh: "#111", freshSeed: "#111" })) {
    if (radius >= 11) for (const { node, hop } of picture.nodes[kind]) if (time >= hop) inks.set(node, ink);
  }
  const label = (node, bold, gap) => {
    const [x, y] = place(node);
    const [badge, name] = [picture.badges[node], scene.labels[scene.place(node)]];
    // A short name fits inside a large node, where it cannot be taken for a neighbour's.
    if (radius >= 11 && name.length <= 2 && badge === undefined) {
      return { text: name, x, y: y + 1, size: Math.min(size, Math.round(1.05 * radius)), within: inks.get(node) ?? look.ink };
    }
    const text = badge === undefined ? name : `${name}: ${badge}`;
    return { text, x, y: y + gap + size * 0.65, size: bold ? Math.max(size, 15) : size, bold };
  };
  const leading = [...picture.nodes.chosen, ...picture.nodes.freshSeed.slice(0, 12)];
  const labels = leading.map(({ node }) => label(node, true, Math.max(2 * radius, 10)));
  const named = new Set(leading.map(({ node }) => node));
  const visible = [];
  for (let at = 0; at < scene.x.length && visible.length <= 120; at++) {
    if (inView(place(scene.node(at))) && !named.has(scene.node(at))) visible.push(scene.node(at));
  }
  if (visible.length <= 120) labels.push(...visible.map((node) => label(node, node in picture.badges, 1.4 * radius)));
  scene.chances?.forEach((text, arc) => {
    const from = scene.starts.findIndex((start) => start > arc) - 1;
    const [[x1, y1], [x2, y2]] = [place(from), place(scene.targets[arc])];
    const to = scene.targets[arc];
    const share = scene.targets.slice(scene.starts[to], scene.starts[to + 1]).includes(from) ? 0.66 : 0.48;
    labels.push({ text, x: x1 + share * (x2 - x1), y: y1 + share * (y2 - y1), size: size - 2 });
  });
  return labels;
}

// `time` counts hops: an arc grows during its hop, and its target appears when the arc arrives.
function paintPicture(ctx, scene, picture, look, screen, time) {
  const { place, radius, inView, width } = screen;
  if (picture.tints) paintTints(ctx, scene, picture.tints, screen);
  for (const [kind, arcs] of Object.entries(picture.arcs)) {
    const begun = arcs.filter(({ hop }) => time > hop - 1);
    paintArcs(ctx, kind, look, begun.map(({ from, to, hop }) => [place(from), place(to), Math.min(1, time - hop + 1)]), radius);
  }
  for (const [kind, nodes] of Object.entries(picture.nodes)) {
    const points = nodes.filter(({ hop }) => time >= hop).map(({ node }) => place(node));
    paintNodes(ctx, kind, look, points.filter(inView), radius);
  }
  paintLabels(ctx, look, labelsFor(scene, picture, look, screen, time), width);
}
