// What is typed on a dead connection stays on the screen and never reaches the server, which would then save something else.
// So the page is shut while the connection is down, and the fields last typed in are sent again once it is back.
(() => {
  // A dead connection is noticed within 30 s.
  const unsureMs = 60_000;
  const typed = new Map();

  document.addEventListener("input", ({ target, isTrusted }) => {
    if (!isTrusted || target.type === "file") return;
    typed.forEach((at, field) => (field === target || Date.now() - at > unsureMs) && typed.delete(field));
    typed.set(target, Date.now());
  });

  document.getElementById("components-reconnect-modal").addEventListener("components-reconnect-state-changed", event => {
    const back = event.detail.state === "hide";
    document.querySelector(".shell")?.toggleAttribute("inert", !back);
    if (!back) return;
    for (const field of [...typed.keys()].filter(field => field.isConnected)) {
      for (const kind of ["input", "change"]) field.dispatchEvent(new Event(kind, { bubbles: true }));
    }
    typed.clear();
  });
})();
