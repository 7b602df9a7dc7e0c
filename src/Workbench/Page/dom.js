// Makes elements. Text is only ever set as text, so no label can become markup.

/** `tag` may carry classes, as in "p.note". Properties that are null or false are left out. */
export function el(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes);
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(key, value === true ? "" : value);
  }
  fill(element, children);
  return element;
}

/** Replaces an element's children, and gives the focus back to the control with the same id. */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement.id : "";
  element.replaceChildren(...children.flat(Infinity).filter((child) => child != null && child !== false));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

export const button = (label, onclick, { look, ...properties } = {}) =>
  el(look ? `button.${look}` : "button", { type: "button", onclick, ...properties }, label);

/** The options of a menu, from values or from [value, label] pairs. */
export const options = (choices, chosen) =>
  choices.map((choice) => {
    const [value, label] = Array.isArray(choice) ? choice : [choice, choice];
    return el("option", { value, selected: value === (chosen ?? "") }, label);
  });

export const fold = (summary, isOpen, ...content) =>
  el("details", { open: isOpen }, el("summary", {}, summary), content);

export const spoken = (key) => key.replaceAll(/[-_]/g, " ");

export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** Says something that belongs to no field. */
export function notify(message) {
  fill(document.getElementById("notice"), message && [el("p", {}, message), button("Dismiss", () => notify())]);
}

/** Shows a dialog, and resolves to the label of the button that closed it; to "" for Escape. */
export function ask(title, content, answers) {
  const buttons = answers.map((answer, i) => el(i === 0 ? "button.primary" : "button", { value: answer }, answer));
  const form = el("form", { method: "dialog" }, content, el("div.actions", {}, buttons));
  const dialog = el("dialog", { "aria-labelledby": "asked" }, el("h2", { id: "asked" }, title), form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}
