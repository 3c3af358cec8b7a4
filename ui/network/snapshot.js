// The picture as it is on the screen, with its legend, drawn again at three times the size for slides.
const SNAPSHOT_SCALE = 3;

function saveSnapshot(view) {
  const { width, height, look, scene, camera } = view;
  const canvas = document.createElement("canvas");
  const ctx = canvas.getContext("2d");
  const font = `14px ${look.font}`;
  ctx.font = font;
  let [x, y] = [8, height + 4];
  const legend = legendOf(view.frame, view.allTints).map(([entry, title]) => {
    const text = entry === "arc:failed" && view.hidesFailures() ? `${title} (${view.plan.failed.length ? "some" : "too many to show"})` : title;
    const span = 40 + ctx.measureText(text).width;
    if (x + span > width) [x, y] = [8, y + 24];
    x += span;
    return { entry, text, left: x - span, top: y };
  });
  [canvas.width, canvas.height] = [width * SNAPSHOT_SCALE, (y + 28) * SNAPSHOT_SCALE];
  ctx.scale(SNAPSHOT_SCALE, SNAPSHOT_SCALE);
  const clearBelow = (top) => Object.assign(ctx, { fillStyle: look.paper }).fillRect(0, top, width, y + 28);

  clearBelow(0);
  const screen = view.screen();
  paintPlainNetwork(ctx, scene, camera, width, height, look, screen.radius);
  paintPicture(ctx, scene, view.picture, look, screen, Infinity);
  clearBelow(height);
  for (const { entry, text, left, top } of legend) {
    ctx.save();
    ctx.translate(left, top);
    paintLegendMark(ctx, entry, look);
    Object.assign(ctx, { font, fillStyle: look.ink, textAlign: "left", textBaseline: "middle" }).fillText(text, 28, 12);
    ctx.restore();
  }
  canvas.toBlob((blob) => {
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: "network.png" });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10000);
  });
}
