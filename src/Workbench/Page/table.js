// The second step: the table beside its reading, with each doubt and the ways to settle it.
import { desk, formOf, save } from "./desk.js";
import { button, capitalized, el, fill, options } from "./dom.js";
import { field, folded, showErrors, withLabels } from "./fields.js";
import { latestOnly } from "./server.js";
import { sheetPane } from "./sheet.js";
import { goToForm } from "./steps.js";

const TITLES = { refusal: "Cannot be read yet", doubt: "Doubt", warning: "Note" };

export function tableView(leaving) {
  const { shared } = desk.evaluation;
  const [fileSpec, ...specs] = formOf("inspect").fields.filter((spec) => spec.key !== "title");
  const incidentsSpec = specs.find((spec) => spec.kind === "InputPath");
  const readingSpecs = specs.filter((spec) => spec !== incidentsSpec);
  const reader = latestOnly("table");
  const [sheet, reading, stated, settings] = [el("section.sheet"), el("div"), el("div"), el("div")];
  const next = el("div.next");
  const scroller = el("div.scroll", {}, reading, stated, settings);
  const view = el("div.split.wide", {}, sheet, el("section.side", { "aria-label": "Reading" }, scroller, next));
  let position = { tab: null, from: 0 };
  leaving.addEventListener("abort", reader.cancel);

  const request = () => ({ settings: shared, kind: desk.tableKind, ...position });

  async function read(moved = {}) {
    position = { ...position, ...moved };
    view.ariaBusy = "true";
    const table = await reader.post(request());
    if (!table) return;
    view.ariaBusy = null;
    fill(stated, statedList());
    const unplaced = showErrors(settings, table.errors ?? []);
    if (table.errors) {
      fill(sheet, el("p.empty", {}, withLabels((unplaced[0] ?? table.errors[0]).message)));
      return [reading, next].forEach((part) => fill(part));
    }

    // The kind stays as it was first found, so that a change of role does not make it another table.
    desk.tableKind = table.kind;
    if (table.guesses.length > 0) desk.rivalKinds = table.guesses.slice(1);
    position = { tab: table.tab, from: table.sheet.from };
    save();
    sheetPane(sheet, table, { request, read, change });
    fill(reading, summary(table), table.concerns.map(concernCard), suits(table));
    const onward = el("a.button.primary", { href: "#report" }, "Next: measures and report");
    const isLog = table.kind === table.kinds[0];
    const otherwise = el("p.about", {}, "Measures need a test log. If this is one, say so under Read as.");
    fill(next, isLog ? table.scoring && onward : otherwise);
  }

  /** Gives fields the new words that the server worked out. */
  function change(changes) {
    for (const [key, words] of Object.entries(changes)) {
      if (words.length > 0) shared[key] = words;
      else delete shared[key];
    }
    save();
    showSettings();
    return read();
  }

  function showSettings() {
    const reopen = () => {
      desk.tableKind = null;
      read({ tab: null, from: 0 });
    };
    const more = folded("All reading options", readingSpecs, shared, "shared", () => read());
    more.open = settings.querySelector("details")?.open ?? false;
    fill(
      settings,
      el("h3", {}, "Source"),
      field(fileSpec, shared, "shared", reopen, { isTerse: true }),
      field(incidentsSpec, shared, "shared", reopen, {
        label: "Incidents, if on another sheet or file",
        isTerse: true,
      }),
      more,
    );
  }

  function summary(table) {
    const onchange = ({ target }) => {
      Object.assign(desk, { tableKind: target.value, rivalKinds: [] });
      read();
    };
    const kind = el("select", { id: "kind", onchange }, options(table.kinds, table.kind));
    const row = (cell, name, ...numbers) =>
      el(
        "tr",
        {},
        el(cell, {}, name),
        numbers.map((number) => el(`${cell}.number`, {}, number)),
      );
    const phases = table.phases.map(({ name, exposure, failures }) => row("td", name, exposure, failures));
    const head = el("thead", {}, row("th", "Phase", capitalized(table.unit ?? ""), "Failures"));
    const rivals = desk.rivalKinds.join(", or as ");
    const isPlain = table.totals && table.concerns.length === 0 && !rivals;
    return [
      el("div.control", {}, el("h2", {}, el("label", { for: "kind" }, "Read as")), kind),
      rivals && el("p.concern.rival", {}, `This table could as well be read as ${rivals}. Check which it is.`),
      phases.length > 0 && el("table.totals", {}, head, el("tbody", {}, phases)),
      isPlain && el("p.plain", { role: "status" }, "Nothing in this reading is in doubt."),
    ];
  }

  function concernCard({ kind, text, choices, tab }, index) {
    const choose = async (changes) => {
      await change(changes);
      document.getElementById("kind")?.focus();
    };
    const offers = choices.map(({ label, totals, changes }) =>
      button([el("strong", {}, withLabels(label)), totals && el("span", {}, totals)], () => choose(changes), {
        look: "card",
      }),
    );
    const show = async () => {
      await read({ tab, concern: index });
      (sheet.querySelector("th.doubted button") ?? sheet.querySelector(".grid"))?.focus();
      sheet.querySelector("td.doubted")?.scrollIntoView({ block: "center", inline: "nearest" });
    };
    const title = [el("span.mark", {}, index + 1), TITLES[kind]];
    const heading = el("h3", {}, title, tab != null && button("Show on the sheet", show, { look: "link" }));
    return el(`section.concern.${kind}`, {}, heading, el("p", {}, withLabels(text)), offers);
  }

  function statedList() {
    const items = readingSpecs.flatMap(({ key, label }) =>
      (shared[key] ?? [])
        .filter((word) => word.trim())
        .map((word) => {
          const undo = () => change({ [key]: shared[key].filter((other) => other !== word) });
          const text = `${label}: ${word}`;
          return el(
            "li",
            {},
            el("span", {}, text),
            button("Undo", undo, { look: "link", "aria-label": `Undo ${text}` }),
          );
        }),
    );
    return items.length > 0 && [el("h3", {}, "What you have stated"), el("ul.stated", {}, items)];
  }

  function suits({ suits: forms }) {
    const links = forms.map((form) => button(formOf(form.command).title, () => goToForm(form)));
    return links.length > 0 && [el("h3", {}, "Analyses that suit it"), el("div.actions", {}, links)];
  }

  showSettings();
  fill(sheet, el("p.empty", { role: "status" }, "Reading the table…"));
  read();
  return view;
}
