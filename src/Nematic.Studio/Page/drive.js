/** @import { Drive, Overrides } from "./types.js" */
import { element, find, shape } from "./dom.js";

const kind = find("#kind", HTMLSelectElement);
const rating = find("#ratedVolts", HTMLInputElement);
const plot = find("#plot", SVGSVGElement);
const sliders = /** @type {const} */ (["volts", "frameHz", "deadTime"]);
const asInTheFile = { kind: null, volts: null, frameHz: null, deadTime: null };

/** @param {(change: Partial<Overrides>) => void} onChange */
export function watchDrive(onChange) {
  kind.onchange = () => onChange({ ...asInTheFile, kind: kind.value });
  rating.oninput = () => onChange({ ratedVolts: rating.value && rating.validity.valid ? rating.valueAsNumber : null });
  find("#reset-drive", HTMLElement).onclick = () => onChange({ ...asInTheFile, ratedVolts: null });
  for (const name of sliders) {
    const slider = find(`#${name}`, HTMLInputElement);
    slider.oninput = () => onChange({ [name]: slider.valueAsNumber });
  }
}

/**
 * @param {Drive | null} drive
 * @param {Overrides} overrides
 */
export function showDrive(drive, overrides) {
  find("#drive", HTMLFieldSetElement).disabled = !drive;
  if (!drive) {
    plot.replaceChildren();
    return;
  }
  kind.replaceChildren(...drive.kinds.map((other) => element("option", { value: other.kind, selected: other.kind === drive.kind }, `${other.kind} · ${other.pins} host pins`)));
  find("#volts", HTMLInputElement).max = String(drive.mostVolts);
  setSlider("volts", overrides.volts ?? drive.volts, `${drive.volts.toFixed(2)} V`, false);
  setSlider("frameHz", overrides.frameHz ?? drive.frameHz, `${drive.frameHz.toFixed(0)} Hz`, drive.setsOwnRate);
  setSlider("deadTime", overrides.deadTime ?? drive.deadTime ?? 0, `${(100 * (drive.deadTime ?? 0)).toFixed(0)} %`, drive.deadTime === null);
  rating.placeholder = drive.isRated ? "as in the file" : "assumed to suit";
  if (document.activeElement !== rating) {
    rating.value = String(overrides.ratedVolts ?? "");
  }
  drawPlot(drive);
}

/**
 * @param {string} name
 * @param {number} value
 * @param {string} text
 * @param {boolean} disabled
 */
function setSlider(name, value, text, disabled) {
  Object.assign(find(`#${name}`, HTMLInputElement), { value, disabled, ariaValueText: text });
  find(`#${name} + output`, HTMLElement).textContent = text;
}

/**
 * Darkness over RMS, with the band in which the glass is neither clear nor dark, and where the drive puts off and on.
 * @param {Drive} drive
 */
function drawPlot({ curve, clear, dark, onRms, offRms }) {
  const [left, right, top, bottom] = [8, 272, 32, 138];
  const x = (/** @type {number} */ volts) => left + ((right - left) * volts) / (curve.at(-1)?.[0] ?? 1);
  const level = (/** @type {string} */ name, /** @type {number} */ volts, /** @type {string} */ anchor) => [
    shape("path", { class: "level", d: `M${x(volts)} ${top - 6}V${bottom}` }),
    shape("text", { class: "figure", x: x(volts), y: top - 10, "text-anchor": anchor }, `${name} ${volts.toFixed(2)}`),
  ];
  plot.ariaLabel = `Off is ${offRms.toFixed(2)} V and on ${onRms.toFixed(2)} V RMS. The glass is clear up to ${clear.toFixed(2)} V and dark from ${dark.toFixed(2)} V.`;
  plot.replaceChildren(
    shape("rect", { class: "band", x: x(clear), y: top, width: x(dark) - x(clear), height: bottom - top }),
    shape("path", { class: "axis", d: `M${left} ${bottom}H${right}` }),
    shape("polyline", { class: "curve", points: curve.map(([volts, darkness]) => `${x(volts)},${bottom - (bottom - top) * darkness}`).join(" ") }),
    shape("text", { x: Math.max(x(clear), 80), y: bottom + 14, "text-anchor": "end" }, `clear to ${clear.toFixed(2)}`),
    shape("text", { x: right, y: bottom + 14, "text-anchor": "end" }, `dark from ${dark.toFixed(2)} V`),
    ...level("off", offRms, x(offRms) < 55 ? "start" : "end"),
    ...level("on", onRms, x(onRms) > right - 50 ? "end" : "start"),
  );
}
