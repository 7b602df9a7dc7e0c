// Shows the step that the address names, and takes files dropped anywhere on the page.
import { analysesView } from "./analyses.js";
import { desk, firstFile, upload } from "./desk.js";
import { ask, el, fill } from "./dom.js";
import { filesView, openFiles } from "./files.js";
import { measuresView } from "./measures.js";
import { call } from "./server.js";
import { tableView } from "./table.js";

const views = { files: filesView, table: tableView, report: measuresView, analyses: analysesView };
const root = document.getElementById("view");
let leaving;

function show() {
  const name = Object.hasOwn(views, location.hash.slice(1)) ? location.hash.slice(1) : "files";
  for (const link of document.querySelectorAll(".top a")) link.ariaCurrent = link.hash === `#${name}` ? "page" : null;

  // A view stops its work when the signal tells it that it has been left.
  leaving?.abort();
  document.querySelector("dialog")?.close("");
  leaving = new AbortController();
  const lacksData = (name === "table" || name === "report") && !desk.evaluation;
  const start = el("a", { href: "#files" }, "Start with a workbook or an example.");
  fill(root, lacksData ? el("p.empty", {}, "There are no data yet. ", start) : views[name](leaving.signal));
}

async function quit() {
  const warning = el("p", {}, "Your files and settings are then forgotten. Download the evaluation file to keep them.");
  if ((await ask("Quit the workbench?", warning, ["Quit", "Cancel"])) !== "Quit") return;
  leaving.abort();
  await call("POST", "quit");
  fill(document.body, el("main", {}, el("h1.empty", {}, "The workbench has stopped. You can close this tab.")));
}

// The cookie now stands for the token, which should not stay on view.
history.replaceState(null, "", `/${location.hash}`);
document.getElementById("quit").addEventListener("click", quit);
addEventListener("hashchange", show);
addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", async (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  document.body.classList.remove("dragging");
  await openFiles(await upload([...event.dataTransfer.files]), { areNew: true });
});

show();
if (firstFile) await openFiles([firstFile]);
