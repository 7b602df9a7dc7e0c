// Talks to the workbench's own server. An answer that went wrong is { errors: [{ place, message }] }.
import { el, notify } from "./dom.js";

const STOPPED = "The workbench has stopped. Start it again with 'relinvest open', and use the new link.";

const failure = (message) => ({ errors: [{ place: "", message }] });

/** Resolves to the last line of JSON that the route sends, or to null if `signal` canceled the request. */
export async function call(method, route, body, { signal, onProgress, keepalive } = {}) {
  try {
    const payload = body instanceof Blob ? body : JSON.stringify(body);
    const response = await fetch(`/api/${route}`, { method, body: payload, signal, keepalive });
    if (response.status === 403) return failure(STOPPED);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    let answer = {};
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = (rest + chunk.value).split("\n");
      rest = lines.pop();
      for (const line of lines) {
        answer = JSON.parse(line);
        if ("progress" in answer) onProgress?.(answer.progress);
      }
    }
    return rest ? JSON.parse(rest) : answer;
  } catch {
    return signal?.aborted ? null : failure(STOPPED);
  }
}

/** Posts to a route so that each request cancels the one before. */
export function latestOnly(route) {
  let controller;
  return {
    cancel: () => controller?.abort(),
    async post(body, onProgress) {
      controller?.abort();
      const { signal } = (controller = new AbortController());
      const answer = await call("POST", route, body, { signal, onProgress });
      return signal.aborted ? null : answer;
    },
  };
}

/** Fetches a file first, so that a fault is shown as a message and never saved under the file's name. */
export async function download(route, name) {
  try {
    const response = await fetch(`/api/${route}`);
    if (!response.ok) return notify((await response.json()).errors[0].message);
    saveAs(name, await response.blob());
  } catch {
    notify(STOPPED);
  }
}

export function saveAs(name, blob) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const fileRoute = (name) => `file?name=${encodeURIComponent(name)}`;
