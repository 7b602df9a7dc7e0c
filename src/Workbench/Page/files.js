// The first step: files to drop in, examples, and what has been handed over.
import { browse, catalog, desk, files, save, setFiles } from "./desk.js";
import { ask, button, el, notify, options } from "./dom.js";
import { call, download, fileRoute } from "./server.js";
import { go, goToForm } from "./steps.js";

const FEATURED = [
  ["simulated-scoring", "Scoring workbook", "Daily mileage and scored incidents, on two sheets. Simulated."],
  ["simulated-evaluation", "Finished evaluation", "Three measures and two analyses of that workbook. Simulated."],
  ["flight-log", "Flight log", "A log as it was kept, with a heading to confirm."],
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
    desk.shownReport = null;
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
  const others = el(
    "div.control",
    {},
    label,
    all,
    button("Open example", () => open(all.value)),
  );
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
  const isForForm = areNew && location.hash === "#analyses";
  if (areNew && !isForForm && areAwaited(names)) return go(location.hash === "#table" ? "table" : "report");

  document.body.ariaBusy = "true";
  const { evaluation, analysis, errors } = await call("POST", "open", names);
  document.body.ariaBusy = null;
  if (errors) notify(errors[0].message);
  if (analysis) return goToForm(analysis);

  // Beside a form, a dropped table is one more file to choose from.
  const isWhole = evaluation?.measures.length + evaluation?.analyses.length > 0;
  if (isForForm && !isWhole) return offerToForm(names);
  if (!evaluation) return go("files");
  const isAdopted = await adopt(evaluation, isWhole);
  save();
  if (!isAdopted) return go();
  go(isWhole ? "report" : "table");
}

function offerToForm(names) {
  go();
  const inputs = [...document.querySelectorAll("input[list=file-names]")];
  if (inputs.some((input) => names.includes(input.value))) return;
  if (inputs[0]?.value !== "") {
    return notify(
      `Choose ${names.join(" or ")} in any field that takes a file, or open it under Files for the evaluation.`,
    );
  }
  inputs[0].value = names[0];
  inputs[0].dispatchEvent(new Event("input"));
}

/** Asks before any work is replaced. Resolves to false if the user thinks better of it. */
async function adopt(evaluation, isWhole) {
  const [keep, asList, afresh, replace] = ["Keep my measures", "Use as the incidents", "Start afresh", "Replace"];
  const now = desk.evaluation;
  let answer = afresh;
  if (isWhole && hasWork()) {
    const warning = el("p", {}, "It replaces the measures and requirements that are open now.");
    answer = await ask(`Open ${evaluation.file_name}?`, warning, [replace, "Cancel"]);
  } else if (hasWork()) {
    const mayBeList = files.some(({ name }) => name === now.shared.incidents?.[0]) && !evaluation.shared.incidents;
    const question = el("p", {}, "Your measures, and all that you have stated about the table, can be applied to it.");
    const answers = mayBeList ? [asList, keep] : [keep];
    answer = await ask(`Open ${evaluation.shared.file[0]}?`, question, [...answers, afresh, "Cancel"]);
  }
  switch (answer) {
    case keep:
      return rename(now.shared, evaluation.shared);
    case asList:
      return rename(now.shared, { incidents: evaluation.shared.file });
    case afresh:
    case replace:
      Object.assign(desk, {
        evaluation,
        tableKind: null,
        hasOwnMeasures: isWhole,
        lastScoring: null,
        changesInData: [],
      });
      return true;
    default:
      return false;
  }
}

function hasWork() {
  const { shared = {}, analyses = [] } = desk.evaluation ?? {};
  const isStated = Object.keys(shared).some((key) => key !== "file" && key !== "incidents");
  return desk.hasOwnMeasures || analyses.length > 0 || isStated;
}

/** Puts new files in place of the old, also in any measure or analysis that names the old ones itself. */
function rename(shared, newFiles) {
  for (const [key, names] of Object.entries(newFiles)) {
    for (const { settings } of [...desk.evaluation.measures, ...desk.evaluation.analyses]) {
      if (settings[key]?.[0] && settings[key][0] === shared[key]?.[0]) settings[key] = names;
    }
    shared[key] = names;
  }
  return true;
}
