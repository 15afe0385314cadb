// "Put it on your keyboard": the downloads, and saving to the drive.
/** @import { Bytes } from "./types.js" */
/** @import { Python } from "./python.js" */
import { download, find, make, messageOf } from "./dom.js";
import { isNamed, readDrive, same, WriteError, writeDrive } from "./drive.js";

const outcome = find("#outcome", HTMLElement);
let busy = false;
/** @type {Bytes | undefined} the dictionary that this page saved last */
let saved;

/**
 * @param {Python} python
 * @param {() => Promise<{data: Bytes, summary: string}>} dictionary waits for the newest one.
 */
export function connectButtons(python, dictionary) {
  onClick("#download-bin", async () => {
    const { data, summary } = await dictionary();
    download("autocorrect.bin", data);
    say("done", `autocorrect.bin is in your downloads. ${summary}\nIf the browser changed its name, change it back.`);
  });

  onClick("#download-zip", async () => {
    const { data, summary } = await dictionary();
    download("kmk-autocorrect.zip", await python.call("ready_zip", data));
    say("done", `kmk-autocorrect.zip is in your downloads, with your dictionary in it. ${summary}`);
  });

  if (!window.showDirectoryPicker) {
    find("#save-way", HTMLElement).hidden = true;
    find("#cannot-save", HTMLElement).hidden = false;
    find("#download-zip", HTMLElement).className = "primary";
    return;
  }
  onClick("#save", async () => {
    // The browser opens the picker only straight after a click, so it comes before any wait.
    const drive = await window.showDirectoryPicker?.({ id: "circuitpy", mode: "readwrite" }).catch((error) => {
      if (!isNamed(error, "AbortError")) throw error;
    });
    if (!drive) return say("");
    say("", `Reading ${drive.name}…`);
    const files = await readDrive(drive);
    const { data, summary } = await dictionary();
    const { changes, report, replaced } = await python.call("plan", files, data);
    // As `install` does, keep a copy on the computer before a dictionary is replaced.
    for (const [path, old] of replaced) if (!same(old, saved)) download(`earlier-${path}`, old);
    const stay = (/** @type {Event} */ event) => event.preventDefault();
    window.addEventListener("beforeunload", stay);
    say("", "Writing. Leave the keyboard plugged in…");
    const bar = outcome.appendChild(make("progress", { max: changes.length, value: 0, ariaLabel: "Files written" }));
    const written = await writeDrive(drive, changes, () => bar.value++).finally(() =>
      window.removeEventListener("beforeunload", stay),
    );
    saved = data;
    const title = written ? "Saved to the keyboard, and read back." : "The keyboard is up to date.";
    say("done", `${title} ${summary}`, make("pre", {}, report), ...offer(replaced));
  });
}

/**
 * One job runs at a time, so a double click does not write twice.
 * @param {string} selector
 * @param {() => Promise<void>} job
 */
function onClick(selector, job) {
  const button = find(selector, HTMLButtonElement);
  button.addEventListener("click", async () => {
    if (busy) return;
    busy = true;
    button.ariaDisabled = "true";
    say("", "Preparing…");
    try {
      await job();
    } catch (error) {
      say("error", messageOf(error), ...offer(error instanceof WriteError ? error.lost : []));
    }
    busy = false;
    button.ariaDisabled = null;
  });
}

/**
 * Buttons to download files that the drive no longer has.
 * @param {[string, Bytes][]} files
 */
function offer(files) {
  const buttons = files.map(([path, data]) =>
    make(
      "button",
      { type: "button", onclick: () => download(path.replace(/.*\//, ""), data) },
      `Download the earlier ${path}`,
    ),
  );
  return files.length ? [make("div", { className: "buttons" }, ...buttons)] : [];
}

/**
 * @param {"" | "done" | "error"} kind
 * @param {(Node | string)[]} parts
 */
function say(kind, ...parts) {
  outcome.className = `notice ${kind}`;
  outcome.replaceChildren(...parts);
}
