// The picture's own controls: one group or component alone, and our layout for a file whose positions are a tangle.
function offerChoices(holder, choices) {
  holder.hidden = !choices || (!choices.parts.length && choices.untangled === null);
  if (holder.hidden || holder.offered === choices) return;
  holder.offered = choices;
  const { parts, part, untangled } = choices;
  const [list, button] = holder.children;
  const groups = new Map();
  for (const [key, heading, title] of parts) {
    if (!groups.has(heading)) groups.set(heading, Object.assign(document.createElement("optgroup"), { label: heading }));
    groups.get(heading).append(new Option(title, key));
  }
  list.replaceChildren(new Option("Whole network", ""), ...groups.values());
  Object.assign(list, { value: part, hidden: !parts.length, onchange: () => shared.choose({ part: list.value, untangled }) });
  Object.assign(button, {
    hidden: untangled === null,
    textContent: untangled ? "File's layout" : "Untangle",
    title: untangled ? "Go back to the positions in the file" : "The file's positions make a tangle. Use seedlab's layout.",
    onclick: () => shared.choose({ part, untangled: !untangled }),
  });
}
