// The third step: the evaluation's measures and requirements, beside a report that follows them.
import { catalog, desk, formOf, save } from "./desk.js";
import { ask, button, capitalized, el, fill, fold } from "./dom.js";
import { field, folded, showErrors } from "./fields.js";
import { reportPane } from "./report.js";
import { changesBetween, scoreBoxes } from "./scores.js";
import { latestOnly } from "./server.js";

const LEVELS = ["requirement", "objective"];

export function measuresView(leaving) {
  const { evaluation } = desk;
  const { shared } = evaluation;
  const assess = formOf("assess").fields;
  const specOf = (key) => assess.find((spec) => spec.key === key);
  const [reminder, top, parts, rest] = [el("div"), el("div"), el("div"), el("div")];
  const form = el("div.scroll", {}, reminder, top, parts, rest);
  const pane = reportPane("evaluate", leaving, { onErrors: (errors) => showErrors(form, errors), runAgain: update });
  const reader = latestOnly("table");
  let table = {};
  leaving.addEventListener("abort", reader.cancel);

  async function update() {
    if (evaluation.measures.length + evaluation.analyses.length === 0) {
      return pane.invite("Add a measure here, or add one of the other analyses to the evaluation.");
    }
    const answer = await pane.run(evaluation);
    if (answer) showReminders(answer.report);
  }

  function showReminders(report) {
    const isRefused = shared.file && !table.totals && !report && evaluation.measures.length > 0;
    const isDoubted = report?.has_doubts && table.concerns?.some((concern) => concern.kind === "doubt");
    const words = isRefused ? "The table cannot be read as a test log. " : "The reading of the table is in doubt. ";
    const dismiss = () => {
      desk.changesInData = [];
      save();
      showReminders(report);
    };
    const changes = [desk.changesInData.join(" "), " ", button("Done", dismiss, { look: "link", id: "checked" })];
    fill(
      reminder,
      (isRefused || isDoubted) && el("p.concern.doubt", {}, words, el("a", { href: "#table" }, "Check the table")),
      desk.changesInData.length > 0 && el("p.concern.doubt", {}, changes),
    );
  }

  function edited() {
    desk.hasOwnMeasures = true;
    save();
    update();
  }

  function showTop() {
    const phases = table.phases?.map((phase) => phase.name) ?? [];
    const phase = field({ ...specOf("phase"), choices: phases }, shared, "shared", edited, { isTerse: true });
    phase.querySelector("option")?.replaceChildren(`The last (${phases.at(-1)})`);
    const confidence = field({ ...specOf("confidence"), hint: "80%" }, shared, "shared", edited, { isTerse: true });
    fill(
      top,
      field(specOf("title"), shared, "shared", edited, { isTerse: true }),
      el("div.pair", {}, phase, confidence),
    );
  }

  function showRest() {
    // An opened file may have keys at its top that only one of its analyses takes.
    const known = catalog.analyses.flatMap((analysis) => analysis.fields);
    const extra = Object.keys(shared)
      .filter((key) => !specOf(key))
      .map((key) => known.find((spec) => spec.key === key));
    const isElsewhere = (spec) =>
      spec.group === "reading" || ["file", "title", "phase", "confidence"].includes(spec.key);
    const common = [...assess, ...extra.filter(Boolean)].filter((spec) => !isElsewhere(spec));
    fill(
      rest,
      folded("Options for every measure", common, shared, "shared", edited),
      folded("Report options", catalog.evaluation_output, evaluation.output, "output", edited),
    );
  }

  function showParts() {
    fill(
      parts,
      el("h2", {}, "Measures"),
      evaluation.measures.map((measure, index) => card("measures", index, measureFields)),
      button("Add a measure", addMeasure, { id: "add-measure" }),
      evaluation.analyses.length > 0 && el("h2", {}, "Analyses"),
      evaluation.analyses.map((analysis, index) => card("analyses", index, analysisFields)),
    );
  }

  function card(list, index, fieldsOf) {
    const [part, place] = [evaluation[list][index], `${list}/${index}`];
    const oninput = ({ target }) => {
      part.name = target.value;
      edited();
    };
    const remove = async () => {
      const warning = el("p", {}, "Its requirement and its other settings go with it.");
      const isBare = Object.keys(part.settings).length === 0;
      if (!isBare && (await ask(`Remove ${part.name}?`, warning, ["Remove", "Cancel"])) !== "Remove") return;
      evaluation[list].splice(index, 1);
      showParts();
      document.getElementById("add-measure").focus();
      edited();
    };
    const what = `${list === "measures" ? "measure" : "analysis"} ${index + 1}`;
    const name = el("input.name", { id: `${place}/name`, value: part.name, "aria-label": `Name of ${what}`, oninput });
    name.autocomplete = "off";
    const head = el(
      "div.control",
      {},
      name,
      button("Remove", remove, { look: "link", "aria-label": `Remove ${what}` }),
    );
    return el("div.part", { "data-place": place }, head, el("p.error"), fieldsOf(part, place));
  }

  function measureFields({ settings }, place) {
    const scores = el("div");
    const showScores = () => fill(scores, scoreBoxes(table.scoring?.columns ?? [], settings, place, ticked));
    const others = assess.filter((spec) => !LEVELS.includes(spec.key) && spec.key !== "title");
    const more = folded("More options", others, settings, place, () => {
      showScores();
      edited();
    });
    more.open = others.some((spec) => spec.key in settings && spec.key !== "where");

    // The conditions are also a field among the other options, which then saves them.
    function ticked(conditions) {
      document.getElementById(`${place}/where`).value = conditions.join("\n");
      if (conditions.length > 0) settings.where = conditions;
      else delete settings.where;
      edited();
    }

    const unit = table.unit === "trials" ? "such as 90%" : table.unit;
    const levels = LEVELS.map((key) =>
      field(specOf(key), settings, place, edited, {
        label: capitalized(unit ? `${key} (${unit})` : key),
        isTerse: true,
      }),
    );
    showScores();
    return [el("div.pair", {}, levels), scores, more];
  }

  function analysisFields({ command, settings }, place) {
    const specs = formOf(command).fields.filter((spec) => spec.kind !== "OutputPath");
    return fold(
      `Options: ${formOf(command).title}`,
      false,
      specs.map((spec) => field(spec, settings, place, edited)),
    );
  }

  function addMeasure() {
    const count = evaluation.measures.push({ name: `Measure ${evaluation.measures.length + 1}`, settings: {} });
    showParts();
    document.getElementById(`measures/${count - 1}/name`).select();
    edited();
  }

  async function start() {
    pane.wait();
    table = await reader.post({ settings: shared, kind: "test log" });
    if (!table) return;
    const isLog = (desk.tableKind ?? table.kind) === table.kind;
    if (!desk.hasOwnMeasures) evaluation.measures = isLog ? (table.scoring?.suggested ?? []) : [];
    if (table.scoring) {
      const scoring = { unit: table.unit, columns: table.scoring.columns };
      if (desk.hasOwnMeasures && desk.lastScoring) {
        desk.changesInData.push(...changesBetween(desk.lastScoring, scoring, evaluation.measures));
      }
      desk.lastScoring = scoring;
    }
    save();
    showReminders();
    showTop();
    showParts();
    showRest();
    update();
  }

  start();
  return el("div.split", {}, el("section.side", { "aria-label": "Evaluation" }, form), pane.element);
}
