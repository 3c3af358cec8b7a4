// What a frame shows at each moment of its unfolding.

// An arc failed if its source was active and its target still was not one hop later. That follows from the
// observed cascade alone. Arcs between two active nodes were never put to the test, and stay plain.
function failedArcs(scene, frame) {
  const activeAt = new Map(frame.nodes.map((node, at) => [node, at < frame.fresh ? -1 : frame.hops[at]]));
  const arcs = [];
  for (let at = frame.fresh; at < frame.nodes.length; at++) {
    const [from, hop] = [frame.nodes[at], frame.hops[at] + 1];
    for (let arc = scene.starts[scene.place(from)]; arc < scene.starts[scene.place(from) + 1]; arc++) {
      const to = scene.node(scene.targets[arc]);
      if ((activeAt.get(to) ?? Infinity) > hop) arcs.push({ from, to, hop, shade: shadeOf(scene, arc) });
    }
  }
  return arcs;
}

// Where people need several friends, nobody sees which arcs were live. Any from an earlier adopter may have helped.
function helpingArcs(scene, { nodes, parents, hops, rounds, fresh }) {
  const [places, arcs] = [new Map(nodes.map((node, at) => [node, at])), { earlier: [], fired: [] }];
  nodes.forEach((from, at) => {
    for (let arc = scene.starts[scene.place(from)]; arc < scene.starts[scene.place(from) + 1]; arc++) {
      const to = scene.node(scene.targets[arc]);
      const won = places.get(to);
      if (!(parents[won] >= 0 && (rounds[at] - rounds[won] || hops[at] - hops[won]) < 0)) continue;
      arcs[won >= fresh ? "fired" : "earlier"].push({ from, to, hop: won >= fresh ? hops[won] : 0 });
    }
  });
  return arcs;
}

const needOf = (scene, { needs }, node) => needs[scene.place(node)] ?? needs;

function readFrame(scene, frame) {
  const drawn = (node) => scene.place(node) !== undefined;
  const pairs = (list) => (list ?? []).filter((ends) => ends.every(drawn)).map(([from, to]) => ({ from, to, hop: 0 }));
  const mayHaveFailures = Boolean(scene.starts) && !frame.blocked && !frame.backward && !frame.needs && frame.fresh < frame.nodes.length;
  let failed = mayHaveFailures ? null : pairs(frame.blocked);
  const nodes = { declined: [], earlier: [], seed: [], fresh: [], freshSeed: [] };
  const arcs = {
    live: pairs(frame.live),
    earlier: [],
    fired: [],
    get failed() {
      return (failed ??= failedArcs(scene, frame)); // most views of a large graph never ask
    },
  };
  let hops = 0;
  frame.nodes.forEach((node, at) => {
    const [fresh, parent] = [at >= frame.fresh, frame.parents[at]];
    const hop = fresh ? frame.hops[at] : 0;
    hops = Math.max(hops, hop);
    nodes[parent === -1 ? (fresh ? "freshSeed" : "seed") : fresh ? "fresh" : "earlier"].push({ node, hop, alone: parent === ALONE });
    const [from, to] = frame.backward ? [node, parent] : [parent, node];
    if (parent >= 0 && drawn(parent)) arcs[fresh ? "fired" : "earlier"].push({ from, to, hop });
  });
  for (const kind of ["chosen", "declined"]) nodes[kind] = (frame[kind] ?? []).filter(drawn).map((node) => ({ node, hop: 0 }));
  if (frame.rounds) Object.assign(arcs, helpingArcs(scene, frame));
  const waiting = new Map((frame.friends ?? []).map(([node, have]) => [node, { have, need: needOf(scene, frame, node) }]));
  const { tints, badges, blocked } = frame;
  return { nodes, arcs, waiting, tints, hops: hops + 1, badges: badges ?? {}, mayHaveFailures, revealed: Boolean(blocked) };
}

// For those who cannot see the picture.
function inWords(scene, { nodes, waiting }, backward) {
  const listed = (title, entries) => {
    const first = entries.slice(0, 8).map(({ node }) => scene.labels[scene.place(node)].slice(0, 60));
    return entries.length ? `${title}: ${first.join(", ")}${entries.length > 8 ? ` and ${entries.length - 8} more` : ""}.` : "";
  };
  const earlier = nodes.earlier.length + nodes.seed.length;
  return [
    `A picture of a network of ${scene.x.length.toLocaleString("en")} nodes.`,
    listed(backward ? "Traced back from" : "New seeds", nodes.freshSeed),
    listed(backward ? "Found" : "Activated this round", nodes.fresh),
    listed("Of those, by themselves", nodes.fresh.filter(({ alone }) => alone)),
    earlier ? `Active earlier: ${earlier.toLocaleString("en")}.` : "",
    listed("Not yet, with some adopting friends", [...waiting.keys()].map((node) => ({ node }))),
    listed("Said no", nodes.declined),
    listed("Ringed", nodes.chosen),
  ].filter(Boolean).join(" ");
}

// What depends on the camera but not on the moment, so that an unfolding works it out once.
function planPicture(ctx, scene, picture, look, screen) {
  return { ...readableFailures(picture, screen), names: planNames(ctx, scene, picture, look, screen) };
}

const isHeavy = ({ tints, nodes }) => Boolean(tints) || nodes.earlier.length + nodes.seed.length > 100;

function paintMarks(ctx, look, { place, radius, inView }, arcsByKind, nodesByKind, time) {
  for (const [kind, arcs] of Object.entries(arcsByKind)) {
    const opacity = (shade) => (shade === undefined ? undefined : (arcs.length > 40 ? 0.7 : 1) * (1 - 0.12 * shade));
    const begun = arcs.filter(({ hop }) => time > hop - 1);
    const segments = begun.map(({ from, to, hop, shade }) => [place(from), place(to), Math.min(1, time - hop + 1), opacity(shade)]);
    paintArcs(ctx, kind, look, segments, radius);
  }
  for (const [kind, nodes] of Object.entries(nodesByKind)) {
    for (const suffix of nodes.some(({ alone }) => alone) ? ["", "Alone"] : [""]) {
      const shown = nodes.filter(({ hop, alone }) => time >= hop && Boolean(alone) === Boolean(suffix));
      paintNodes(ctx, kind + suffix, look, shown.map(({ node }) => place(node)).filter(inView), radius);
    }
  }
}

function paintSettled(ctx, scene, { tints, arcs, nodes: { declined, earlier, seed } }, look, screen) {
  if (tints) paintTints(ctx, scene, tints, screen);
  paintMarks(ctx, look, screen, { live: arcs.live, earlier: arcs.earlier }, { declined, earlier, seed }, Infinity);
}

// `time` counts hops: an arc grows during its hop, and its target appears when the arc arrives.
function paintUnfolding(ctx, { arcs, waiting, hops, nodes: { fresh, freshSeed, chosen } }, look, screen, time, { failed, names }) {
  for (const [node, count] of time >= hops - 1 ? waiting : []) {
    if (screen.inView(screen.place(node))) paintGauge(ctx, look, screen.place(node), screen.radius, count);
  }
  paintMarks(ctx, look, screen, { failed, fired: arcs.fired }, { fresh, freshSeed, chosen }, time);
  paintNames(ctx, look, names, time);
}

function paintPicture(ctx, scene, picture, look, screen, time) {
  paintSettled(ctx, scene, picture, look, screen);
  paintUnfolding(ctx, picture, look, screen, time, planPicture(ctx, scene, picture, look, screen));
}
