// What only the browser can do: take dropped files and pasted cells, and save a file.
window.congener = {
  async download(name, stream) {
    const url = URL.createObjectURL(new Blob([await stream.arrayBuffer()], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  },

  // Sends files to a draft over HTTP, which is far quicker than the page's own connection.
  dropZone(zone, url, page) {
    if (!zone?.isConnected) return;

    async function* walk(entry) {
      if (entry.isFile) {
        yield { path: entry.fullPath.slice(1), file: await new Promise((ok, fail) => entry.file(ok, fail)) };
        return;
      }
      const reader = entry.createReader();
      for (let some; (some = await new Promise((ok, fail) => reader.readEntries(ok, fail))).length > 0;) {
        for (const child of some) yield* walk(child);
      }
    }

    async function send(found) {
      const refused = [];
      const files = await found.catch(error => (refused.push(error.message), []));
      const progress = zone.querySelector("progress");
      Object.assign(progress, { hidden: false, max: files.length, value: 0 });
      for (const { path, file } of files) {
        const answer = await fetch(`${url}&path=${encodeURIComponent(path)}`, { method: "PUT", body: file, redirect: "error" })
          .catch(() => null);
        if (!answer?.ok) refused.push(`${path}: ${(await answer?.text()) || zone.dataset.lost}`);
        progress.value++;
      }
      progress.hidden = true;
      await page.invokeMethodAsync("DroppedAsync", refused);
    }

    const listed = files => Promise.resolve([...files].map(file => ({ path: file.webkitRelativePath || file.name, file })));
    // The whole page takes a drop, since the browser would open a file that missed the zone.
    const wanted = event => zone.isConnected && event.dataTransfer.types.includes("Files");
    document.ondragover = event => { if (wanted(event)) { event.preventDefault(); zone.classList.add("over"); } };
    document.ondragleave = () => zone.classList.remove("over");
    document.ondrop = event => {
      if (!wanted(event)) return;
      event.preventDefault();
      zone.classList.remove("over");
      const entries = [...event.dataTransfer.items].map(item => item.webkitGetAsEntry()).filter(Boolean);
      send(entries.length === 0 ? listed(event.dataTransfer.files)
        : Promise.all(entries.map(entry => Array.fromAsync(walk(entry)))).then(lists => lists.flat()));
    };
    zone.onchange = event => send(listed(event.target.files)).then(() => { event.target.value = ""; });
  },

  // A block of cells from a spreadsheet fills the grid from the cell in focus. Enter and the arrows move between rows.
  grid(table, page) {
    if (!table?.isConnected) return;
    table.onpaste = event => {
      const { row, column } = event.target.dataset;
      const text = event.clipboardData.getData("text/plain");
      if (row === undefined || !/[\t\n]/.test(text)) return;
      event.preventDefault();
      event.target.blur();
      page.invokeMethodAsync("PasteAsync", +row, +column, text).then(() => event.target.focus());
    };
    table.onkeydown = event => {
      const { row, column } = event.target.dataset;
      const step = event.key === "Enter" ? 1 : event.target.list ? 0 : { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (row === undefined || !step) return;
      event.preventDefault();
      table.querySelector(`[data-row="${+row + step}"][data-column="${column}"]`)?.select();
    };
  },
};

document.addEventListener("click", event => event.target.closest("[data-reload]") && location.reload());

// Enter in a field presses the main button of its row.
document.addEventListener("keydown", event => {
  if (event.key === "Enter" && event.target.matches(".row .field input:not([list], [type=file])")) {
    event.target.closest(".row").querySelector(".mud-button-filled")?.click();
  }
});
