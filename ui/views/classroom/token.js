// A student is known by this cookie, which comes back with every new connection: after a reload, and after sleep.
export default function ({ data, parentElement }) {
  const secure = location.protocol === "https:" ? "; Secure" : "";
  let kept = false;
  try {
    document.cookie = `${data.name}=${data.token}; Max-Age=86400; Path=/; SameSite=Lax${secure}`;
    kept = document.cookie.includes(data.token);
  } catch {} // cookies are switched off
  parentElement.querySelector("p").hidden = kept;
}
