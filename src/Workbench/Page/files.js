// The first step: files to drop in, examples, and what has been handed over.
import { browse, catalog, desk, files, save, setFiles } from "./desk.js";
import { ask, button, el, notify, options } from "./dom.js";
import { call, download, fileRoute } from "./server.js";
import { go, goToForm } from "./steps.js";

const FEATURED = [
  ["simulated-scoring", "Scoring workbook", "Daily mileage and scored incidents, on two sheets. Simulated."],
  ["simulated-evaluation", "Finished evaluation", "Three measures and two analyses of that workbook. Simulated."],
  ["flight-log", "Flight log", "A log as it was kept, with a column that you must choose."],
];

export function filesView() {
  const choose = async () => openFiles(await browse(true), { areNew: true });
  const drop = el(
    "section.drop",
    {},
    el("h2", {}, "Drop a workbook or CSV files here"),
    el("p", {}, "Or drop an evaluation file with its data, to go on from where you left off."),
    button("Choose files", choose, { look: "primary" }),
  );
  return el("div.start", {}, drop, files.length > 0 && heldFiles(), examples());
}

function heldFiles() {
  async function remove(name) {
    setFiles((await call("DELETE", fileRoute(name))).files ?? files);
    go();
  }
  const action = (label, name, act) => button(label, act, { "aria-label": `${label} ${name}` });
  const rows = files.map(({ name, bytes }) =>
    el(
      "li",
      {},
      el("span.name", {}, name),
      el("span.size", {}, `${Math.ceil(bytes / 1024).toLocaleString("en-US")} KB`),
      action("Open", name, () => openFiles([name])),
      action("Download", name, () => download(fileRoute(name), name)),
      action("Remove", name, () => remove(name)),
    ),
  );
  return el("section", {}, el("h2", {}, "Your files"), el("ul.held", {}, rows));
}

function examples() {
  const open = (name) => openFiles([`example:${name}`]);
  const cards = FEATURED.map(([name, title, about]) =>
    button([el("strong", {}, title), el("span", {}, about)], () => open(name), { look: "card" }),
  );
  const all = el("select", { id: "example" }, options(catalog.datasets.map((set) => [set.name, set.description])));
  const label = el("label", { for: "example" }, "All examples");
  const others = el("div.control", {}, label, all, button("Open example", () => open(all.value)));
  return el("section", {}, el("h2", {}, "Or try an example"), el("div.cards", {}, cards), others);
}

/** Whether a form in use already names one of these files, and so only needs to be shown again. */
function areAwaited(names) {
  const { shared = {}, output = {}, measures = [], analyses = [] } = desk.evaluation ?? {};
  const words = [shared, output, ...[...measures, ...analyses].map((part) => part.settings)]
    .flatMap((settings) => Object.values(settings).flat())
    .map((word) => word.trim().toLowerCase());
  return names.every((name) => words.includes(name.toLowerCase()));
}

/** Starts from files: an evaluation file, a table, or a log with its incidents. */
export async function openFiles(names, { areNew } = {}) {
  if (names.length === 0) return;
  if (areNew && areAwaited(names)) return go(location.hash === "#table" ? "table" : "report");

  document.body.ariaBusy = "true";
  const { evaluation, analysis, errors } = await call("POST", "open", names);
  document.body.ariaBusy = null;
  if (errors) notify(errors[0].message);
  if (analysis) return goToForm(analysis);

  // Beside a form, a dropped table is one more file to choose from.
  const isWhole = evaluation?.measures.length + evaluation?.analyses.length > 0;
  if (!evaluation || (areNew && !isWhole && location.hash === "#analyses")) return offerToForm(names);
  if (await adopt(evaluation, isWhole)) go(isWhole ? "report" : "table");
}

function offerToForm(names) {
  const input = document.querySelector("input[list=file-names]");
  if (location.hash !== "#analyses") return go("files");
  if (!input || input.value) return notify(`${names.join(" and ")} can now be chosen in any field that takes a file.`);
  input.value = names[0];
  input.dispatchEvent(new Event("input"));
}

async function adopt(evaluation, isWhole) {
  const [keep, replace] = ["Keep my measures", "Start afresh"];
  let answer = replace;
  if (desk.hasOwnMeasures) {
    const question = isWhole
      ? "This replaces the measures and requirements that are open now."
      : "You can apply your measures and requirements to these data, or start afresh.";
    const name = isWhole ? evaluation.file_name : evaluation.shared.file[0];
    answer = await ask(`Open ${name}?`, el("p", {}, question), [...(isWhole ? [] : [keep]), replace, "Cancel"]);
  }
  if (answer === keep) {
    delete desk.evaluation.shared.incidents;
    Object.assign(desk.evaluation.shared, evaluation.shared);
  } else if (answer === replace) {
    Object.assign(desk, { evaluation, tableKind: null, hasOwnMeasures: isWhole });
  } else {
    go();
    return false;
  }
  save();
  return true;
}
