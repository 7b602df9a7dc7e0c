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
function conditionsFor(column, words, test) {
  const plain = words.filter((word) => !word.includes(","));
  const lists = [...(plain.length > 0 ? [plain.join(",")] : []), ...words.filter((word) => word.includes(","))];
  return lists.map((list) => `${column.address}${test}${list}`);
}

/** Leaving out a few says "all but these", so that a score which first appears after a rescoring is counted. */
function conditionsOf(column, isTicked) {
  const words = (keep) => column.words.filter((word, i) => keep(word, isTicked[i])).map(({ word }) => word);
  const ticked = words((_, is) => is);
  const added = words((word, is) => is && !word.counts);
  const dropped = words((word, is) => !is && word.counts);
  const isAllBut = added.length === 0 && dropped.length < ticked.length;
  return isAllBut ? conditionsFor(column, dropped, "!=") : conditionsFor(column, ticked, "=");
}

/** The column with a box for each value that a condition lists but no row has, so that it can be taken out. */
function withAbsent(column, where) {
  const listed = where.map((text) => conditionOn(column, text)).filter((each) => each && !each.isNegated);
  const absent = listed
    .flatMap((each) => each.values)
    .filter((value) => !column.words.some(({ word }) => same(word, value)));
  return {
    ...column,
    words: [...column.words, ...absent.map((word) => ({ word: word.trim(), rows: 0, counts: false }))],
  };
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
    const others = where().filter((text) => !conditionOn(column, text));
    onChange([
      ...others,
      ...conditionsOf(
        column,
        boxes.map((box) => box.checked),
      ),
    ]);
  }

  const labels = column.words.map(({ word, rows }, i) =>
    el("label.chip", {}, boxes[i], word || "(empty)", el("small", {}, rows.toLocaleString("en-US"))),
  );
  const note = column.is_shared ? " set for all measures, under Check the table" : " with its rows in all phases";
  const legend = el("legend", {}, column.heading, el("small", {}, note));
  return el("fieldset", { disabled: column.is_shared }, legend, labels, error);
}

/** The columns of scores, and behind a fold any others that sort the incidents. `onChange` gets the new conditions. */
export function scoreBoxes(columns, settings, place, onChange) {
  const isInUse = (column) => (settings.where ?? []).some((text) => conditionOn(column, text));
  const isShown = (column, index) => isInUse(column) || (index === 0 && column.is_score);
  const all = columns.map((column, index) =>
    boxesOf(withAbsent(column, settings.where ?? []), settings, `${place}/score-${index}`, onChange),
  );
  const others = columns.filter((column, index) => !isShown(column, index)).map((column) => column.heading);
  return [
    all.filter((_, index) => isShown(columns[index], index)),
    others.length > 0 &&
      fold(
        `Count by ${others.join(", ")}`,
        false,
        all.filter((_, i) => !isShown(columns[i], i)),
      ),
  ];
}

/** Sentences on what new data, or a new reading, have changed beneath measures that were already defined. */
export function changesBetween(before, now, measures) {
  const changes = [];
  if (before.unit !== now.unit)
    changes.push(`Exposure is now in ${now.unit}, not ${before.unit}: check each requirement.`);
  for (const column of now.columns) {
    const earlier = before.columns.find((other) => same(other.heading, column.heading));
    const isInUse = measures.some(({ settings }) => settings.where?.some((text) => conditionOn(column, text)));
    if (!earlier || !isInUse) continue;
    const lacking = (one, other) =>
      one.words.filter(({ word }) => !other.words.some((each) => same(each.word, word))).map(({ word }) => `'${word}'`);
    const [added, gone] = [lacking(column, earlier), lacking(earlier, column)];
    if (added.length > 0) changes.push(`${column.heading} now has ${added.join(", ")}: check which measures count it.`);
    if (gone.length > 0) changes.push(`${column.heading} no longer has ${gone.join(", ")}: check the ticks.`);
  }
  return changes;
}
