// The table of names, with a button to pin and one to strike out. Users' text is only ever set as textContent.
const made = (tag, text, parent) => parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));

export default function ({ data, parentElement, setTriggerValue }) {
  const holder = parentElement.querySelector(".names");
  const drawn = JSON.stringify(data);
  holder.send = (action, name) => setTriggerValue("edit", { action, name });
  if (holder.drawn === drawn) return;
  const focused = holder.contains(holder.getRootNode().activeElement) && holder.getRootNode().activeElement.ariaLabel;
  const table = document.createElement("table");
  const head = made("tr", "", made("thead", "", table));
  for (const title of [data.columns[0], "Change", ...data.columns.slice(1)]) made("th", title, head);
  const body = made("tbody", "", table);
  let role = "Approach";
  for (const person of data.people) {
    if (person.role !== role && person.role !== "Pinned" && person.role !== "Approach") {
      const cell = made("th", data.headings[person.role], made("tr", "", body));
      Object.assign(cell, { colSpan: data.columns.length + 1, className: "heading" });
    }
    role = person.role;
    const row = made("tr", "", body);
    row.className = role === "Struck" ? "struck" : role.toLowerCase();
    made("bdi", person.cells[0], made("td", "", row));
    const buttons = made("td", "", row);
    const actions = role === "Struck" ? [["strike", "Restore"]] : [["pin", role === "Pinned" ? "Unpin" : "Pin"], ["strike", "Strike"]];
    for (const [action, label] of actions) {
      const button = made("button", label, buttons);
      button.ariaLabel = `${label} ${person.cells[0]}`;
      button.onclick = () => holder.send(action, person.cells[0]);
    }
    for (const cell of person.cells.slice(1)) made("td", cell, row);
  }
  holder.replaceChildren(table);
  holder.drawn = drawn;
  if (focused) holder.focus({ preventScroll: true });
}
