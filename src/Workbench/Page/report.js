// A report with its progress and downloads. What is out of date is dimmed, and cannot be downloaded.
import { button, el, fill } from "./dom.js";
import { withLabels } from "./fields.js";
import { call, download, latestOnly, saveAs } from "./server.js";

/** `onErrors` places errors beside their fields, and returns those that it could not. */
export function reportPane(route, leaving, { onErrors, runAgain, savedFiles = () => [] }) {
  const runner = latestOnly(route);
  const [status, downloads, faults] = [el("p", { role: "status" }), el("div.actions"), el("div", { role: "alert" })];
  const progress = el("progress", { "aria-label": "Progress" });
  const cancel = button("Cancel", stop, { look: "cancel" });
  const again = button("Run again", () => runAgain(), { look: "again" });
  const paper = el("article.paper");
  const scroller = el("div.scroll", { tabindex: 0, role: "region", "aria-label": "Report" }, faults, paper);
  const source = el("div");
  const bar = el("div.bar", {}, status, progress, cancel, again, downloads, source);
  const element = el("section.report", {}, bar, scroller);
  const [opening, body, closing] = [el("div"), el("div"), el("div")];
  const shownAs = new WeakMap();
  leaving.addEventListener("abort", runner.cancel);

  function enter(state, words, { isFaulty } = {}) {
    element.dataset.state = state;
    status.textContent = words;
    status.className = isFaulty ? "faulty" : "";
    for (const each of downloads.children) each.disabled = state !== "current";
    for (const each of source.children) each.disabled = state === "working" || state === "canceled";
    progress.removeAttribute("value");
  }

  function stop() {
    runner.cancel();
    enter("canceled", "Canceled.");
    again.focus();
  }

  function show(report) {
    const links = report.downloads.map((each) => [
      each.label,
      `reports/${report.id}/downloads/${each.key}`,
      each.file_name,
    ]);
    fill(downloads, [...savedFiles(), ...links].map(downloadButton));
    const marking = () => report.marking && el("p.marking", {}, report.marking);
    const further = report.further.map((text) => el("p", {}, text));
    fill(opening, marking(), el("h2", {}, report.title), el("p.finding", {}, report.finding), further);
    fill(closing, marking());
    if (!paper.contains(opening)) fill(paper, opening, body, closing);

    // Laying out a long report takes longer than computing it, so a section whose words are the same stays.
    const images = new Map([...body.querySelectorAll("img")].map((image) => [image.dataset.key, image]));
    report.sections.forEach((section, index) => {
      const place = body.children[index] ?? body.appendChild(el("section"));
      if (shownAs.get(place) !== JSON.stringify(section)) fill(place, sectionOf(section, images));
      shownAs.set(place, JSON.stringify(section));
    });
    [...body.children].slice(report.sections.length).forEach((section) => section.remove());

    // An image keeps its size, dimmed, until its new drawing arrives, so that the page does not jump.
    for (const image of body.querySelectorAll("img")) {
      Object.assign(image, { className: "drawing", src: `/api/reports/${report.id}/figures/${image.dataset.figure}` });
    }
  }

  return {
    element,
    wait: () => enter("working", "Working…"),

    async run(form, onAnswer) {
      this.wait();
      const answer = await runner.post(form, (done) => done > 0 && (progress.value = done));
      if (!answer) return null;
      onAnswer?.(answer);
      const { report, errors, evaluation_file: file } = answer;
      if (file) fill(source, sourceButton(file));
      if (report) show(report);
      fill(
        faults,
        onErrors(errors).map(({ message }) => el("p.concern.refusal", {}, withLabels(message))),
      );
      if (!report) enter("outdated", "Not computed. See the message in red.", { isFaulty: true });
      else if (errors.length > 0) enter("current", "Part of it could not be computed.", { isFaulty: true });
      else enter("current", "Up to date.");
      return answer;
    },

    outdate() {
      runner.cancel();
      if (paper.querySelector("h2")) enter("outdated", "The form has changed. Run it again.");
      else enter("outdated", "Not run yet.");
    },

    invite(words) {
      runner.cancel();
      enter("outdated", "Not run yet.");
      fill(faults);
      fill(paper, el("p.empty", {}, words));
    },

    async restore(id) {
      this.invite("Fill in the form, or start from its example, and press Run.");
      const report = id && (await call("GET", `reports/${id}`));
      if (report?.id) {
        show(report);
        enter("current", "Up to date.");
      }
    },
  };
}

function downloadButton([label, route, name], index) {
  async function save({ currentTarget }) {
    currentTarget.ariaBusy = "true";
    await download(route, name);
    currentTarget.ariaBusy = null;
  }
  return button(label, save, {
    look: index === 0 ? "download.primary" : "download",
    "aria-label": `Download ${label}`,
  });
}

/** The evaluation file is how work is kept, so it can be saved even while a field is wrong. */
const sourceButton = ({ name, text }) =>
  button("Evaluation file", () => saveAs(name, new Blob([text])), {
    look: "download.source",
    "aria-label": "Download Evaluation file",
  });

const sectionOf = ({ heading, is_within_part: isWithinPart, blocks }, images) => [
  el(isWithinPart ? "h4" : "h3", {}, heading),
  blocks.map((block) => blockOf(block, images)),
];

/** `images` holds the earlier report's, by the name of their figure. */
function figureOf({ number, stem, caption, parts }, images) {
  const drawn = Array.from({ length: parts }, (_, part) => {
    const key = `${stem} ${part}`;
    const image = images.get(key) ?? el("img", { loading: "lazy", onload: ({ target }) => (target.className = "") });
    image.alt = `Figure ${number}`;
    Object.assign(image.dataset, { key, figure: `${number}/${part + 1}` });
    return image;
  });
  return el("figure", {}, drawn, el("figcaption", {}, el("b", {}, `Figure ${number}. `), caption));
}

function blockOf(block, images) {
  switch (block.kind) {
    case "figure":
      return figureOf(block, images);
    case "table":
      return tableOf(block);
    case "bullets":
      return el(
        "ul",
        {},
        block.items.map((item) => el("li", {}, item)),
      );
    case "verbatim":
      return el("pre", {}, block.text);
    default:
      return el(block.kind === "finding" ? "p.finding" : "p", {}, block.text);
  }
}

function tableOf({ number, caption, headers, rows, note, numeric }) {
  const row = (tag, cells) =>
    el(
      "tr",
      {},
      cells.map((cell, i) => el(numeric[i] ? `${tag}.number` : tag, {}, cell)),
    );
  const table = el(
    "table",
    {},
    el("caption", {}, el("b", {}, `Table ${number}. `), caption),
    el("thead", {}, row("th", headers)),
    el(
      "tbody",
      {},
      rows.map((cells) => row("td", cells)),
    ),
  );
  return el("div.table", {}, table, note && el("p.note", {}, note));
}
