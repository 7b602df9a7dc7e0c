// Moves between the steps.
import { desk, save } from "./desk.js";

/** Shows a step afresh, even if it is the one on view. */
export function go(step = location.hash.slice(1)) {
  if (location.hash.slice(1) === step) dispatchEvent(new Event("hashchange"));
  else location.hash = step;
}

/** Shows an analysis's form with these settings. */
export function goToForm({ command, settings }) {
  desk.command = command;
  desk.forms[command] = { command, settings, output: desk.forms[command]?.output ?? {} };
  desk.shownReport = null;
  save();
  go("analyses");
}
