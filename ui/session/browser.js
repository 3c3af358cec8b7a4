// What the browser remembers: its key, and for each tab a secret and what it has open.
// Both scripts that use this begin with it, so the past is read before either writes.
const stored = (storage, name, value) => {
  try {
    if (value === undefined) return window[storage].getItem(name);
    if (value === null) window[storage].removeItem(name);
    else window[storage].setItem(name, value);
  } catch {} // storage is switched off, so a reload starts afresh
  return null;
};

const memory = (window.seedlabMemory ??= (() => {
  const own = stored("sessionStorage", "seedlab-desk");
  // A tab that is reloaded has said goodbye. One that was duplicated has copied a tab that is still open.
  const duplicate = stored("sessionStorage", "seedlab-open") !== null;
  const open = () => stored("sessionStorage", "seedlab-open", "1");
  open();
  addEventListener("pageshow", open);
  addEventListener("pagehide", () => stored("sessionStorage", "seedlab-open", null));
  return {
    key: stored("localStorage", "seedlab-key"),
    tab: stored("sessionStorage", "seedlab-tab"),
    desk: own ?? stored("localStorage", "seedlab-desk"),
    arrival: duplicate ? "duplicate" : "load",
  };
})());

function greet({ data, setStateValue }) {
  if (memory.greeted === data.session) return;
  memory.greeted = data.session;
  const { key, tab, desk, arrival } = memory;
  if (data.waiting || (key && tab !== data.tab)) setStateValue("hello", { session: data.session, key, tab, desk, arrival });
}

function remember({ data }) {
  if (data.provisional && memory.key && memory.tab !== data.tab) return; // the server is about to learn who we are
  history.replaceState(history.state, "", location.pathname + (data.query && `?${data.query}`));
  Object.assign(memory, { key: data.key, tab: data.tab, desk: data.desk, arrival: "reconnection" });
  stored("localStorage", "seedlab-key", data.key);
  stored("localStorage", "seedlab-desk", data.desk);
  stored("sessionStorage", "seedlab-desk", data.desk);
  stored("sessionStorage", "seedlab-tab", data.tab);
  const secure = location.protocol === "https:" ? "; Secure" : "";
  document.cookie = `seedlab=${data.key}; Max-Age=34560000; Path=/; SameSite=Lax${secure}`;
}
