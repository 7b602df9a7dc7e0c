// Form fields, made from the server's description of each option, and the errors beside them.
import { browse, save } from "./desk.js";
import { button, capitalized, el, fill, fold, options, spoken } from "./dom.js";

const SAVED_HERE = "Give a name to keep it among your files, to download or to use in another analysis.";

/**
 * A field that edits `settings[spec.key]`, a list of words. Its place, such as "measures/0/requirement",
 * is where the server addresses its errors.
 */
export function field(spec, settings, within, onChange, { label, isTerse } = {}) {
  const place = `${within}/${spec.key}`;
  const set = (words) => {
    if (words.some((word) => word.trim())) settings[spec.key] = words;
    else delete settings[spec.key];
    save();
    onChange();
  };
  const control = controlFor(spec, settings[spec.key] ?? [], set);
  Object.assign(control, { id: place, autocomplete: "off", spellcheck: false, title: isTerse ? spec.help : "" });
  control.setAttribute("aria-describedby", `${place}/error${isTerse ? "" : ` ${place}/help`}`);
  const name = el("label", { for: place }, label ?? spec.label);
  const help = spec.kind === "OutputPath" ? `${spec.help} ${SAVED_HERE}` : spec.help;
  return el(
    spec.kind === "Switch" ? "div.field.switch" : "div.field",
    { "data-place": place },
    spec.kind === "Switch" ? [control, name] : [name, el("div.control", {}, control, browser(spec, control))],
    el("p.error", { id: `${place}/error` }),
    !isTerse && el("p.help", { id: `${place}/help` }, help),
  );
}

function controlFor(spec, words, set) {
  if (spec.kind === "Switch") {
    const onchange = ({ target }) => set(target.checked ? ["true"] : []);
    return el("input", { type: "checkbox", checked: /^(true|yes)$/i.test(words[0]), onchange });
  }
  if (spec.choices.length > 0) {
    // An opened file may spell a choice in another way.
    const choices = [["", "Default"], ...new Set([...spec.choices, ...words])];
    return el("select", { onchange: ({ target }) => set([target.value]) }, options(choices, words[0]));
  }
  if (spec.is_list) {
    const placeholder = `${spec.hint ? `${spec.hint}, one` : "One"} on each line`;
    const oninput = ({ target }) => set(target.value.split("\n"));
    return el("textarea", { rows: 1, placeholder, oninput }, words.join("\n"));
  }
  const list = spec.kind === "InputPath" ? "file-names" : null;
  const oninput = ({ target }) => set([target.value]);
  return el("input", { type: "text", value: words.join(" "), placeholder: spec.hint, list, oninput });
}

function browser(spec, control) {
  async function choose() {
    const names = await browse(spec.is_list);
    if (names.length === 0) return;
    control.value = (spec.is_list ? [control.value.trim(), ...names] : names).filter(Boolean).join("\n");
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }
  return spec.kind === "InputPath" && button("Browse", choose, { "aria-label": `Browse for ${spec.label}` });
}

/** Fields under a heading that folds. It starts open if any of them is filled. */
export function folded(title, specs, settings, within, onChange) {
  const isFilled = specs.some((spec) => spec.key in settings);
  return (
    specs.length > 0 &&
    fold(
      title,
      isFilled,
      specs.map((spec) => field(spec, settings, within, onChange)),
    )
  );
}

/** The messages are the command line's, but here an option is known by its label. */
export function withLabels(message) {
  const labeled = message.replaceAll(/(?<=^|\s)--([a-z][a-z0-9-]*)/g, (_, key) => capitalized(spoken(key)));
  const opensWithFileName = /^\S*[.:]\S/.test(labeled);
  return opensWithFileName ? labeled : capitalized(labeled);
}

/** Puts each error beside its field, or else at the nearest place that holds it. Returns those that have neither. */
export function showErrors(root, errors) {
  for (const slot of root.querySelectorAll(".error")) fill(slot);
  for (const control of root.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
  const homes = new Map([...root.querySelectorAll("[data-place]")].map((home) => [home.dataset.place, home]));
  return errors.filter(({ place, message }) => {
    const home = homes.get(place) ?? homes.get(place.replace(/\/[^/]*$/, ""));
    if (!home) return true;
    home.querySelector(":scope > .error").append(el("span", {}, withLabels(message)));
    document.getElementById(place)?.setAttribute("aria-invalid", "true");
    for (let above = home; above; above = above.parentElement) {
      if (above.localName === "details") above.open = true;
    }
    return false;
  });
}
