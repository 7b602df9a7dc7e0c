// Any other analysis, from a form that is generated from its declared options.
import { catalog, desk, files, formOf, save, setFiles } from "./desk.js";
import { button, el, fill, options } from "./dom.js";
import { field, folded, showErrors } from "./fields.js";
import { reportPane } from "./report.js";
import { fileRoute, latestOnly } from "./server.js";
import { go, goToForm } from "./steps.js";

export function analysesView(leaving) {
  const { command } = desk;
  const { title, description, fields, examples } = formOf(command);
  const typed = (desk.forms[command] ??= { command, settings: {}, output: {} });
  const commandLine = el("code", { id: "command-line" });
  const speller = latestOnly("command");
  const scroller = el("div.scroll");
  const pane = reportPane("analyze", leaving, { onErrors, runAgain: run, savedFiles });

  function onErrors(errors) {
    const unplaced = showErrors(scroller, errors);
    scroller.querySelector("[aria-invalid]")?.focus();
    return unplaced;
  }

  function savedFiles() {
    const names = fields
      .filter((spec) => spec.kind === "OutputPath")
      .map((spec) => typed.settings[spec.key]?.[0].trim());
    return files.filter(({ name }) => names.includes(name)).map(({ name }) => [name, fileRoute(name), name]);
  }

  async function spell() {
    const answer = await speller.post(typed);
    // A line must not break within a flag.
    const pieces = answer?.command?.split(/(--\S+)/);
    if (pieces)
      fill(
        commandLine,
        pieces.map((piece, i) => (i % 2 === 1 ? el("span", {}, piece) : piece)),
      );
  }

  function edited() {
    desk.shownReport = null;
    pane.outdate();
    spell();
  }

  async function run(event) {
    event?.preventDefault();
    const answer = await pane.run(typed, (result) => result.files && setFiles(result.files));
    desk.shownReport = answer?.report?.id ?? null;
    save();
  }

  const within = (group) => fields.filter((spec) => spec.group === group);
  fill(
    scroller,
    el("h2", {}, title),
    el("p.about", {}, description),
    exampleMenu(command, examples),
    within("main").map((spec) => field(spec, typed.settings, "settings", edited)),
    folded("More options", within("more"), typed.settings, "settings", edited),
    folded("How the table is read", within("reading"), typed.settings, "settings", edited),
    folded("Report options", catalog.output, typed.output, "output", edited),
  );
  const actions = [
    el("button.primary", { type: "submit" }, "Run"),
    button("Clear", () => goToForm({ command, settings: {} }), { id: "clear" }),
    button("Copy", () => navigator.clipboard.writeText(commandLine.textContent), { "aria-label": "Copy the command" }),
    desk.evaluation && button("Add to evaluation", () => addToEvaluation(typed, fields)),
  ];
  const line = el("div.command", { tabindex: 0, role: "region", "aria-label": "Equivalent command" }, commandLine);
  const foot = el("div.next", {}, line, el("div.actions", {}, actions));
  const form = el("form.side", { "aria-label": "Options", onsubmit: run }, scroller, foot);
  spell();
  pane.restore(desk.shownReport);
  return el("div.split.three", {}, commandList(), form, pane.element);
}

function commandList() {
  function choose(command) {
    Object.assign(desk, { command, shownReport: null });
    save();
    go();
  }
  const item = ({ command, title, description }) =>
    button(title, () => choose(command), {
      id: `command-${command.replace(" ", "-")}`,
      title: description,
      "aria-current": command === desk.command && "true",
    });
  const groups = Map.groupBy(catalog.analyses, (form) => form.group ?? "General");
  const lists = [...groups].map(([group, forms]) => [el("h2", {}, group), forms.map(item)]);
  const list = el("nav.commands", { "aria-label": "Analyses" }, lists);
  requestAnimationFrame(() => list.querySelector("[aria-current]").scrollIntoView({ block: "nearest" }));
  return list;
}

function exampleMenu(command, examples) {
  const menu = el("select", { id: "example" }, options(examples.map(({ title }, index) => [String(index), title])));
  const use = () => goToForm({ command, settings: structuredClone(examples[menu.value].settings) });
  const controls = el("div.control", {}, menu, button("Fill in", use, { id: "fill-in" }));
  return el("div.field.examples", {}, el("label", { for: "example" }, "Example"), controls);
}

/**
 * An analysis of the evaluation's own table follows its file and reading from then on. Otherwise it keeps just
 * its own settings, since a key with no words cancels one at the top of the evaluation.
 */
function addToEvaluation({ command, settings }, fields) {
  const { shared, measures, analyses } = desk.evaluation;
  const isSameTable = shared.file && settings.file?.[0].trim() === shared.file[0];
  const own = {};
  for (const { key, kind, group } of fields.filter((spec) => spec.key !== "title")) {
    const words = settings[key] ?? [];
    const saysNothingNew = words.length === 0 || String(words) === String(shared[key]);
    const follows = isSameTable && (key === "file" || group === "reading") && saysNothingNew;
    if (kind !== "OutputPath" && !follows && (key in settings || key in shared)) own[key] = [...words];
  }
  const title = settings.title?.[0] ?? formOf(command).title;
  const isTaken = [...measures, ...analyses].some((part) => part.name === title);
  analyses.push({ name: isTaken ? `${title} ${analyses.length + 1}` : title, command, settings: own });
  save();
  go("report");
}
