// The scores that count in a measure, as boxes to tick. They are a view of its "where" conditions.
import { el, fold } from "./dom.js";

const same = (one, other) => one.trim().toLowerCase() === other.trim().toLowerCase();

/** The condition's parts if it is on this column, and otherwise null. */
function conditionOn(column, text) {
  const [, name, not, values] = text.match(/^([^=]*?)(!?)=(.*)$/) ?? [];
  if (name == null || !(same(name, column.address) || same(name, column.heading))) return null;
  const isWhole = column.words.some(({ word }) => same(word, values));
  return { isNegated: not === "!", values: isWhole ? [values] : values.split(",") };
}

function isTicked(column, { word, counts }, where) {
  const conditions = where.map((text) => conditionOn(column, text)).filter(Boolean);
  const lists = (condition) => condition.values.some((value) => same(value, word));
  const positive = conditions.filter((condition) => !condition.isNegated);
  const isExcluded = conditions.some((condition) => condition.isNegated && lists(condition));
  return !isExcluded && (positive.length > 0 ? positive.some(lists) : counts);
}

/** A word that holds a comma needs a condition of its own. Conditions on one column add up. */
function conditionsFor(column, words) {
  const plain = words.filter((word) => !word.includes(","));
  const lists = [...(plain.length > 0 ? [plain.join(",")] : []), ...words.filter((word) => word.includes(","))];
  return lists.map((list) => `${column.address}=${list}`);
}

function boxesOf(column, settings, id, onChange) {
  const where = () => settings.where ?? [];
  const error = el("p.error");
  const boxes = column.words.map((word, i) =>
    el("input", { type: "checkbox", id: `${id}-${i}`, checked: isTicked(column, word, where()), onchange }),
  );

  function onchange({ target }) {
    if (boxes.every((box) => !box.checked)) {
      target.checked = true;
      error.textContent = "At least one must count.";
      return;
    }
    const isUsual = column.words.every((word, i) => word.counts === boxes[i].checked);
    const ticked = column.words.filter((_, i) => boxes[i].checked).map(({ word }) => word);
    const others = where().filter((text) => !conditionOn(column, text));
    onChange([...others, ...(isUsual ? [] : conditionsFor(column, ticked))]);
  }

  const labels = column.words.map(({ word, rows }, i) =>
    el("label.chip", {}, boxes[i], word || "(empty)", el("small", {}, rows.toLocaleString("en-US"))),
  );
  const legend = el("legend", {}, column.heading, column.is_shared && " (set for all measures, under Check the table)");
  return el("fieldset", { disabled: column.is_shared }, legend, labels, error);
}

/** The columns of scores, and behind a fold any others that sort the incidents. `onChange` gets the new conditions. */
export function scoreBoxes(columns, settings, place, onChange) {
  const isInUse = (column) => (settings.where ?? []).some((text) => conditionOn(column, text));
  const isShown = (column, index) => isInUse(column) || (index === 0 && column.is_score);
  const all = columns.map((column, index) => boxesOf(column, settings, `${place}/score-${index}`, onChange));
  const others = columns.filter((column, index) => !isShown(column, index)).map((column) => column.heading);
  return [
    all.filter((_, index) => isShown(columns[index], index)),
    others.length > 0 && fold(`Count by ${others.join(", ")}`, false, all.filter((_, i) => !isShown(columns[i], i))),
  ];
}
