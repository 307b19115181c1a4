/** @import { Start, Work } from "./types.js" */
import { attempt, begin, bench, describe, edit, light, open } from "./bench.js";
import { runDemo } from "./demo.js";
import { element, find } from "./dom.js";
import { watchDrive } from "./drive.js";
import { offerDownloads, openFile } from "./files.js";
import { mark, segmentOf } from "./glass.js";
import { ask } from "./server.js";

const millisecondsPerStep = 250;

/** @param {number | null} segment */
function select(segment, flips = false) {
  const { work } = bench;
  if (flips && segment !== null) {
    work.flipped = work.flipped.includes(segment) ? work.flipped.filter((other) => other !== segment) : [...work.flipped, segment];
  }
  mark("selected", bench.selected = segment);
  light();
}

function watchSegments() {
  const [glass, grid] = [find("#glass", HTMLElement), find("#grid", HTMLElement)];
  for (const area of [glass, grid]) {
    area.onpointerover = (event) => mark("pointed", segmentOf(event));
    area.onpointerleave = () => mark("pointed", null);
  }
  grid.addEventListener("focusin", (event) => select(segmentOf(event)));
  glass.onclick = (event) => select(segmentOf(event), !event.shiftKey);
  glass.onkeydown = (event) => {
    const order = [...glass.querySelectorAll("[data-segment]")].map((segment) => Number(segment.getAttribute("data-segment")));
    const move = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, Enter: 0, " ": 0 }[event.key];
    if (move !== undefined) {
      event.preventDefault();
      select(order.at((order.indexOf(bench.selected ?? -1) + move) % order.length) ?? null, move === 0);
    }
  };
}

function watchTable() {
  const size = () => [bench.work.draft.rows?.length ?? 0, bench.work.draft.rows?.[0]?.length ?? 0];
  find("#add-row", HTMLElement).onclick = () => edit([{ cell: [size()[0] ?? 0, 0], text: "" }]);
  find("#add-column", HTMLElement).onclick = () => edit([{ cell: [0, size()[1] ?? 0], text: "" }]);
}

function watchMarquee() {
  const button = find("#marquee", HTMLElement);
  button.onclick = () => {
    bench.step = bench.step === null ? 0 : null;
    button.ariaPressed = String(bench.step !== null);
    light();
  };
  setInterval(() => {
    if (bench.step !== null && !bench.release) {
      bench.step++;
      light();
    }
  }, millisecondsPerStep);
}

function watchFiles() {
  const [picker, pasted] = [find("#file", HTMLInputElement), find("#pasted", HTMLTextAreaElement)];
  const openAll = async (/** @type {FileList | null | undefined} */ files) => {
    // A panel file comes before its table, so that the table completes it.
    for (const file of [...files ?? []].toSorted((one, other) => Number(other.name.endsWith(".toml")) - Number(one.name.endsWith(".toml")))) {
      await openFile(file);
    }
    picker.value = "";
  };
  find("#open", HTMLElement).onclick = () => picker.click();
  picker.onchange = () => openAll(picker.files);
  find("#paste", HTMLElement).onclick = () => find("#paste-dialog", HTMLDialogElement).showModal();
  find("#read-pasted", HTMLElement).onclick = () => openFile(new File([pasted.value], "glass"));
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (event.target !== pasted && text.trim().includes("\n")) {
      event.preventDefault();
      openFile(new File([text], "glass"));
    }
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      openAll(type === "drop" ? event.dataTransfer?.files : null);
    });
  }
}

function watchTheme() {
  const root = document.documentElement;
  root.dataset.theme = localStorage.getItem("theme") ?? "";
  find("#theme", HTMLElement).onclick = () => {
    const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    localStorage.setItem("theme", root.dataset.theme = isDark ? "light" : "dark");
  };
}

/**
 * Fills a list whose first line is its title.
 * @param {string} selector
 * @param {string[]} names
 * @param {(name: string) => Promise<unknown>} onChoice
 */
function offer(selector, names, onChoice) {
  const list = find(selector, HTMLSelectElement);
  list.append(...names.map((name) => element("option", {}, name)));
  list.onchange = () => list.value && attempt(() => onChoice(list.value));
  list.onblur = () => list.value = "";
}

await attempt(async () => {
  /** @type {Start} */
  const start = await ask("start");
  offer("#catalogue", start.catalogue, async (name) => open(await ask(`catalogue?name=${name}`)));
  offer("#demos", start.demos.map(({ name }) => name), (name) => Promise.all(start.demos.filter((demo) => demo.name === name).map(runDemo)));
  find("#target", HTMLElement).append(...start.targets.map((name) => element("option", {}, name)));
  watchDrive((change) => {
    Object.assign(bench.work.draft.drive, change);
    bench.release?.();
    describe();
  });
  [watchSegments, watchTable, watchMarquee, watchFiles, watchTheme, offerDownloads].forEach((watch) => watch());

  // Edits are kept for what the studio was started with, so a file that has changed since opens afresh.
  bench.storageKey = `work:${JSON.stringify(start.draft)}`;
  /** @type {Work | null} */
  const saved = JSON.parse(localStorage.getItem(bench.storageKey) ?? "null");
  find("#restore", HTMLElement).dataset.edited = saved ? "yes" : "";
  await begin(saved ?? { draft: start.draft ?? await ask("catalogue?name=clock"), texts: start.draft ? [] : ["12:34"], flipped: [] });
});
