// What the user has typed and handed over. The server keeps it in memory, since a browser would keep it on disk.
import { el, fill, notify } from "./dom.js";
import { call, fileRoute } from "./server.js";

const [forms, held] = await Promise.all([call("GET", "forms"), call("GET", "desk")]);

/** The server's description of every form. */
export const catalog = forms;

export const desk = held.typed ?? {
  evaluation: null,
  tableKind: null,
  rivalKinds: [],
  hasOwnMeasures: false,
  lastScoring: null,
  changesInData: [],
  command: "assess",
  forms: {},
  shownReport: null,
};

/** The file named on the command line, until it has been opened. */
export const firstFile = held.typed ? null : held.first;

export let files;
setFiles(held.files);

export const formOf = (command) => catalog.analyses.find((form) => form.command === command);

export function setFiles(list) {
  files = list;
  const examples = catalog.datasets.map((set) => el("option", { value: `example:${set.name}` }));
  fill(
    document.getElementById("file-names"),
    list.map((file) => el("option", { value: file.name })),
    examples,
  );
}

/** Hands files to the server, and resolves to the names of those that it took. */
export async function upload(chosen) {
  const names = [];
  const notices = [];
  for (const file of chosen) {
    // A folder, or a file that another program holds, fails here and not as a broken connection.
    const isReadable = await file
      .slice(0, 1)
      .arrayBuffer()
      .then(
        () => true,
        () => false,
      );
    const body = file.slice(0, catalog.largest_file + 1);
    const answer = isReadable ? await call("PUT", fileRoute(file.name), body) : null;
    if (answer?.name) {
      if (answer.files.length === files.length)
        notices.push(`${answer.name} has replaced the earlier file of that name.`);
      names.push(answer.name);
      setFiles(answer.files);
    } else {
      notices.push(answer?.errors[0].message ?? `${file.name} cannot be read. Give a file, not a folder.`);
    }
  }
  notify(notices.join(" ") || null);

  // A form's report may rest on a file that has now been replaced.
  desk.shownReport = null;
  save();
  return names;
}

/** Lets the user choose files, and uploads them. */
export const browse = (multiple) =>
  new Promise((resolve) => {
    const input = el("input", { type: "file", multiple, onchange: () => resolve(upload([...input.files])) });
    input.click();
  });

let isSaving = false;
let isUnsaved = false;

/** Sends what was typed, one request at a time so that the latest always arrives last. */
export async function save() {
  isUnsaved = true;
  while (isUnsaved && !isSaving) {
    [isSaving, isUnsaved] = [true, false];
    const answer = await call("PUT", "desk", desk);
    isSaving = false;
    if (answer.errors) notify(answer.errors[0].message);
  }
}

addEventListener("pagehide", () => (isSaving || isUnsaved) && call("PUT", "desk", desk, { keepalive: true }));
