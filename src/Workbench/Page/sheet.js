// A sheet with its reading marked on it, and the menu of each column.
import { ask, button, capitalized, el, fill, fold, notify, options, spoken } from "./dom.js";
import { call } from "./server.js";

/** `reader` gives the table's present request, reads it again, and changes how it is read. */
export function sheetPane(pane, table, reader) {
  const { sheet } = table;
  const tabs = table.tabs.map(({ name, shape }, tab) =>
    button([name, el("small", {}, shape ?? "not read")], () => reader.read({ tab, from: 0 }), {
      id: `tab-${tab}`,
      "aria-pressed": String(tab === table.tab),
    }),
  );
  const uses = sheet.choices.map(({ label, changes }) => button(label, () => reader.change(changes), { look: "link" }));
  const grid = el("div.grid", { id: "grid", tabindex: 0, role: "region", "aria-label": "Rows" }, gridOf(table, reader));

  // A change of role must not move the column out of view.
  const before = pane.querySelector(".grid");
  const [left, top] = [before?.scrollLeft, before?.scrollTop];
  fill(pane, el("div.tabs", {}, tabs, el("div.actions", {}, uses)), grid, statusBar(table, reader));
  const page = `${table.tab} ${sheet.from}`;
  if (pane.dataset.page === page) grid.scrollTo(left, top);
  pane.dataset.page = page;
}

function gridOf(table, reader) {
  const { columns, rows, rows_read: rowsRead } = table.sheet;
  const cellOf = (column, isMarked, text) =>
    el(
      `td${column.is_numeric ? ".number" : ""}${isUsed(column) ? ".used" : ""}${isMarked ? ".doubted" : ""}`,
      {},
      text,
    );

  // A title or a note runs across the table, so that it widens no column.
  function rowOf({ line, cells, skipped, marked }) {
    const reason = skipped && el("span.reason", {}, `skipped: ${skipped}`);
    const isNote = skipped && cells.filter(Boolean).length <= 1;
    const data = isNote
      ? el(marked.length > 0 ? "td.doubted" : "td", { colspan: cells.length }, reason, cells.join(""))
      : cells.map((text, i) => cellOf(columns[i], marked.includes(i), text));
    return el(skipped ? "tr.skipped" : "tr", {}, el("th", { scope: "row" }, line, !isNote && reason), data);
  }

  const headings = columns.map((column, index) => headingOf(table, column, index, reader));
  const sums = columns.map((column) => el("td.number", {}, column.sum));
  return el(
    "table",
    {},
    el("thead", {}, el("tr", {}, el("th", { scope: "col" }, "Row"), headings)),
    el("tbody", {}, rows.map(rowOf)),
    rowsRead && el("tfoot", {}, el("tr", {}, el("th", { scope: "row" }, `${rowsRead} read`), sums)),
  );
}

const isUsed = (column) => column.role || column.is_tested;

function headingOf(table, column, index, reader) {
  const use = column.role ? spoken(column.role) : column.is_tested ? "chooses rows" : "not used";
  const label = column.role && column.unit ? `${use}, in ${column.unit}` : use;
  const menu = button(label, () => editColumn(table, column, index, reader), {
    look: isUsed(column) ? "role.used" : "role",
    id: `column-${index}`,
    "aria-haspopup": "dialog",
    "aria-label": `${column.heading}: ${label}`,
  });
  const marks = column.concerns.map((concern) => el("span.mark", { title: table.concerns[concern].text }, concern + 1));
  const heading = el("div", {}, column.heading, marks);
  return el(marks.length > 0 ? "th.doubted" : "th", { scope: "col" }, heading, table.sheet.is_editable && menu);
}

function statusBar({ sheet, totals }, reader) {
  const { from, page_size: size, row_count: count } = sheet;
  const jump = (label, to, properties) => button(label, () => reader.read({ from: to }), properties);
  const skipped = sheet.skipped.map(({ reason, count: rows, from: first }) => {
    const text = `${rows} skipped: ${reason}`;
    return first == null ? el("span", {}, text) : jump(text, Math.max(0, first - 3), { look: "link" });
  });
  const pages = count > size && [
    jump("Previous", from - size, { id: "previous", disabled: from === 0 }),
    jump("Next", from + size, { id: "next", disabled: from + size >= count }),
    jump("Last", count - size, { id: "last", disabled: from + size >= count }),
  ];
  return el("div.bar", {}, totals && el("p", {}, capitalized(totals)), el("div.actions", {}, skipped, pages));
}

async function editColumn(table, column, index, reader) {
  const menu = (choices, chosen) => ({ chosen: chosen ?? "", select: el("select", {}, options(choices, chosen)) });
  const row = (label, { select }) => el("label.choice", {}, el("span", {}, label), select);
  const changed = ({ select, chosen }) => (select.value === chosen ? null : select.value);

  const canJoin = ({ name, kind }) =>
    kind !== "Label" && name !== column.role && table.sheet.columns.some((other) => other.role === name);
  const roles = table.roles.map(({ name }) => [name, spoken(name)]);
  const sums = column.is_numeric
    ? table.roles.filter(canJoin).map(({ name }) => [`+${name}`, `add to ${spoken(name)}`])
    : [];
  const role = menu([["", column.is_tested ? "none: it chooses rows" : "not used"], ...roles, ...sums], column.role);
  const unit = menu(
    [["", "as the heading says"], ...new Set([...table.units, column.unit].filter(Boolean))],
    column.unit,
  );
  const codes = column.codes.map(({ word, meaning }) => [word, menu([["", "not stated"], ...table.meanings], meaning)]);
  const isCoded = !table.totals || column.is_tested || column.codes.some((code) => code.meaning);
  const legend = fold(
    "What each code means",
    isCoded,
    codes.map(([word, code]) => row(word || "(empty)", code)),
  );
  role.select.addEventListener("change", () => (legend.open = true));
  const content = [row("Role", role), column.is_numeric && row("Unit", unit), codes.length > 0 && legend];
  if ((await ask(column.heading, content, ["Apply", "Cancel"])) !== "Apply") return;

  const meanings = Object.fromEntries(
    codes.map(([word, code]) => [word, changed(code)]).filter(([, to]) => to != null),
  );
  const edit = { table: reader.request(), column: index, role: changed(role), unit: changed(unit), meanings };
  const { changes, errors } = await call("POST", "column", edit);
  if (errors) notify(errors[0].message);
  else await reader.change(changes);
}
