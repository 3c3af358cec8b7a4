// The browser stores its key and, for each tab, a secret and the TabState.
// This file is the start of both `greet` and `remember`, so storage is read before either writes to it.
const TAB_STATE = "seedlab-desk"; // browsers have it stored under this name, so it must not change

const stored = (storage, name, value) => {
  try {
    if (value === undefined) return window[storage].getItem(name);
    if (value === null) window[storage].removeItem(name);
    else window[storage].setItem(name, value);
  } catch {} // storage is switched off, so a reload starts afresh
  return null;
};

const memory = (window.seedlabMemory ??= (() => {
  // A reload clears this flag on pagehide. A duplicated tab inherits it.
  const duplicate = stored("sessionStorage", "seedlab-open") !== null;
  const open = () => stored("sessionStorage", "seedlab-open", "1");
  open();
  addEventListener("pageshow", open);
  addEventListener("pagehide", () => stored("sessionStorage", "seedlab-open", null));
  return {
    key: stored("localStorage", "seedlab-key"),
    tab: stored("sessionStorage", "seedlab-tab"),
    arrival: duplicate ? "duplicate" : "load",
  };
})());
// A new tab starts from the state that any tab stored last.
memory.tabState ??= stored("sessionStorage", TAB_STATE) ?? stored("localStorage", TAB_STATE);

// Streamlit keeps a chosen theme under the path that the tab arrived by, so another page would load without it.
function shareTheme() {
  const keyOf = (path) => `stActiveTheme-${path}-v2`;
  const own = keyOf(new URL(performance.getEntriesByType("navigation")[0]?.name ?? location.href).pathname);
  let known = stored("localStorage", own);
  const share = () => {
    const theme = stored("localStorage", own);
    if (theme === null || theme === known) return;
    known = theme;
    const paths = [...document.querySelectorAll(".st-key-menu a")].map((link) => link.pathname);
    const others = Object.keys(localStorage).filter((key) => key.startsWith("stActiveTheme-"));
    for (const key of [...[...paths, new URL(".", location).pathname].map(keyOf), ...others]) stored("localStorage", key, theme);
  };
  for (const type of ["click", "keyup"]) addEventListener(type, () => setTimeout(share, 50), true);
  addEventListener("pagehide", share);
}

// Adds the ARIA roles that Streamlit lacks, and marks the current page in the menu and scrolls to it.
function markPage() {
  document.querySelector('[data-testid="stMain"]')?.setAttribute("role", "main");
  const menu = document.querySelector(".st-key-menu");
  const current = menu?.querySelector(".st-key-menu-current a");
  if (!current || (menu.shown === current.href && current.ariaCurrent)) return;
  Object.assign(menu, { role: "navigation", ariaLabel: "Pages", shown: current.href });
  for (const link of menu.querySelectorAll("a")) link.ariaCurrent = link === current ? "page" : null;
  menu.onscroll = () => {
    const more = [menu.scrollLeft > 4 && "before", menu.scrollLeft + menu.clientWidth < menu.scrollWidth - 4 && "after"];
    if (more.some(Boolean)) menu.dataset.more = more.filter(Boolean).join(" ");
    else delete menu.dataset.more;
  };
  menu.sizes?.disconnect();
  menu.sizes = new ResizeObserver(() => {
    const [row, link] = [menu.getBoundingClientRect(), current.getBoundingClientRect()];
    menu.scrollLeft += link.left + link.width / 2 - row.left - row.width / 2;
    menu.onscroll();
  });
  for (const part of [menu, ...menu.children]) menu.sizes.observe(part);
}

// Streamlit recreates a field when the server changes its value or place. Give the new one the focus.
function keepFocus() {
  let field = null;
  addEventListener("focusin", ({ target }) => (field = target.matches("input[aria-label]:not([role=combobox])") && target));
  addEventListener("pointerdown", () => (field = null), true);
  new MutationObserver(() => {
    if (!field || field.isConnected || document.activeElement !== document.body) return;
    const heir = [...document.querySelectorAll("input[aria-label]")].find((one) => one.ariaLabel === field.ariaLabel);
    heir?.focus({ preventScroll: true });
    heir?.select();
  }).observe(document.body, { childList: true, subtree: true });
}

if (!memory.watching) {
  memory.watching = true;
  shareTheme();
  keepFocus();
  setInterval(markPage, 300); // the menu loads in parts, and every page redraws it
}

function greet({ data, setStateValue }) {
  if (memory.greeted === data.session) return;
  memory.greeted = data.session;
  const { key, tab, tabState, arrival } = memory;
  if (data.waiting || (key && tab !== data.tab)) setStateValue("hello", { session: data.session, key, tab, tabState, arrival });
}

function remember({ data }) {
  if (data.provisional && memory.key && memory.tab !== data.tab) return; // the server has not restored this tab yet
  history.replaceState(history.state, "", location.pathname + (data.query && `?${data.query}`));
  Object.assign(memory, { key: data.key, tab: data.tab, tabState: data.tabState, arrival: "reconnection" });
  stored("localStorage", "seedlab-key", data.key);
  stored("localStorage", TAB_STATE, data.tabState);
  stored("sessionStorage", TAB_STATE, data.tabState);
  stored("sessionStorage", "seedlab-tab", data.tab);
  const secure = location.protocol === "https:" ? "; Secure" : "";
  document.cookie = `seedlab=${data.key}; Max-Age=34560000; Path=/; SameSite=Lax${secure}`;
}
