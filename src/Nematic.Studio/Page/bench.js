// The work in hand, and what keeps the page in step with it.

/** @import { Description, Draft, Edit, Picture, Shown, Work } from "./types.js" */
import { element, find } from "./dom.js";
import { showDrive } from "./drive.js";
import { showAssumptions, showFindings } from "./findings.js";
import { drawGlass, mark, showPicture } from "./glass.js";
import { annotateGrid, drawGrid } from "./grid.js";
import { ask, coalesced, Refusal } from "./server.js";
import { showTrace } from "./trace.js";

export const bench = {
  /** @type {Work} */
  work: { draft: { name: "", file: null, rows: null, drive: { kind: null, volts: null, frameHz: null, deadTime: null, ratedVolts: null } }, texts: [], flipped: [] },
  /** @type {Description | null} */
  description: null,
  /** @type {number | null} */
  selected: null,
  /** @type {number | null} How far the marquee has moved, while it plays. */
  step: null,
  /** @type {(() => void) | null} Ends the application or capture that has the glass, while one does. */
  release: null,
  storageKey: "",
};

export const view = () => ({ ...bench.work, step: bench.step, selected: bench.selected });

/** Shows the texts and the clicked segments on the simulated glass. */
export const light = coalesced(() => attempt(async () => {
  save();
  const drive = bench.description?.drive;
  /** @type {Shown | null} */
  const shown = drive ? await ask("show", view()) : null;
  if (!bench.release) {
    present(shown?.picture ?? null);
  }
  showTrace(bench.release ? null : shown?.trace ?? null, drive?.volts ?? 1);
  find("#code", HTMLElement).textContent = shown?.code ?? "";
}));

/** Reads the draft again after any change to its table or drive. */
export const describe = coalesced(() => attempt(async () => {
  const { draft } = bench.work;
  /** @type {Description} */
  const description = await ask("describe", draft);
  if (description.segments.length !== (bench.description ?? description).segments.length) {
    [bench.work.flipped, bench.selected] = [[], null];
  }
  bench.description = description;
  find("#name", HTMLElement).textContent = draft.name;
  find("#summary", HTMLElement).textContent = description.summary;
  drawGlass(description.svg);
  drawGrid(draft.rows, (change) => edit([change]));
  annotateGrid(description);
  showAssumptions(description.assumptions);
  showDrive(description.drive, draft.drive);
  showTexts(description.fields);
  mark("selected", bench.selected);
  document.querySelectorAll("#take-card button").forEach((button) => button.toggleAttribute("disabled", !description.drive));
  await light();
}));

/** @param {Work} work */
export function begin(work) {
  bench.release?.();
  Object.assign(bench, { work, description: null, selected: null });
  return describe();
}

/**
 * Starts on another panel. The work before it can be had back.
 * @param {Draft} draft
 */
export function open(draft) {
  const [before, restore] = [bench.work, find("#restore", HTMLElement)];
  if (restore.dataset.edited) {
    restore.hidden = false;
    restore.onclick = () => {
      restore.hidden = true;
      restore.dataset.edited = "yes";
      begin(before);
    };
  }
  restore.dataset.edited = "";
  return begin({ draft, texts: [], flipped: [] });
}

/** @param {Edit[]} edits */
export function edit(edits) {
  const rows = bench.work.draft.rows ?? [];
  for (const { cell: [row, column], text } of edits) {
    rows[row] ??= (rows[0] ?? []).map(() => "");
    rows.forEach((cells) => cells[column] ??= "");
    rows[row][column] = text;
  }
  find("#restore", HTMLElement).dataset.edited = "yes";
  bench.release?.();
  return describe();
}

/** @param {Picture | null} picture */
export function present(picture) {
  showPicture(picture);
  showFindings([...bench.description?.findings ?? [], ...picture?.findings ?? []], edit);
}

/**
 * Gives the glass to an application or a capture, with its own bar of controls, until `bench.release` is called.
 * @param {HTMLElement} bar
 */
export function lend(bar, onRelease = () => {}) {
  const typing = find("#typing", HTMLElement);
  bench.release?.();
  [typing.hidden, bar.hidden] = [true, false];
  bench.release = () => {
    [typing.hidden, bar.hidden, bench.release] = [false, true, null];
    onRelease();
    light();
  };
}

/**
 * Shows a refusal among the findings, and leaves the work as it is.
 * @param {() => Promise<unknown>} action
 */
export async function attempt(action) {
  try {
    await action();
  } catch (failure) {
    if (!(failure instanceof Refusal)) {
      throw failure;
    }
    showFindings([...failure.findings, ...bench.description?.findings ?? []], edit);
  }
}

/** @param {Description["fields"]} fields */
function showTexts(fields) {
  const [texts, { work }] = [find("#texts", HTMLElement), bench];
  if (work.texts.length === 0) {
    work.texts = fields.map(({ length }) => "1234567890".slice(0, length));
  }
  texts.replaceChildren(...fields.map(({ name }, index) => {
    const input = element("input", { value: work.texts[index] ?? "", placeholder: fields.length > 1 ? name : "Type here", ariaLabel: `Text of ${name}`, spellcheck: false, maxLength: 500 });
    input.oninput = () => {
      work.texts[index] = input.value;
      light();
    };
    return input;
  }));
}

function save() {
  try {
    localStorage.setItem(bench.storageKey, JSON.stringify(bench.work));
  } catch {
    // The browser's store is full or switched off; the page works on without it.
  }
}
