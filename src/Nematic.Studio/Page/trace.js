/** @import { SegmentTrace, Trace } from "./types.js" */
import { element, find, shape } from "./dom.js";

const [left, right] = [58, 278];

/**
 * @param {SegmentTrace | null} trace
 * @param {number} volts The full swing.
 */
export function showTrace(trace, volts) {
  const body = find("#trace", HTMLElement);
  find("#traced", HTMLElement).textContent = trace ? `${trace.across.name} · ${trace.common.name} × ${trace.pin.name}` : "";
  if (!trace) {
    body.replaceChildren(element("p", { className: "hint" }, "Pick a cell of the table, or click a segment, to see its voltages over one cycle. A click also lights or clears it, unless you hold Shift."));
    return;
  }
  const dc = Math.abs(trace.dcMillivolts).toFixed(1);
  body.replaceChildren(
    shape("svg", { viewBox: "0 0 280 150", role: "img", "aria-label": "The common, the pin and their difference over one cycle" },
      ...lane(trace.common, trace.common.name, 4, 30, [0, volts]),
      ...lane(trace.pin, trace.pin.name, 44, 30, [0, volts]),
      ...lane(trace.across, "across", 84, 60, [-volts, volts], "curve main")),
    element("p", {}, element("b", {}, `${trace.rmsVolts.toFixed(3)} V RMS`), ` and ${dc} mV DC in ${(trace.across.seconds * 1000).toFixed(1)} ms`),
    ...(trace.frames.length > 0 ? [
      shape("svg", { viewBox: "0 0 280 58", role: "img", "aria-label": "The last frame on the bus" }, ...trace.lastFrame.flatMap((pin, index) => lane(pin, pin.name, 3 + 19 * index, 12, [0, 1]))),
      element("ol", { ariaLabel: "Bus traffic" }, ...trace.frames.toReversed().map(({ start, text }) => element("li", {}, `${(start * 1000).toFixed(2)} ms ${text}`))),
    ] : []),
  );
}

/**
 * @param {Trace} trace
 * @param {string} name
 * @param {number} top
 * @param {number} height
 * @param {[number, number]} range
 */
function lane({ points, seconds }, name, top, height, [low, high], style = "curve") {
  const steps = points.map(([time, level], index) => {
    const [x, y] = [left + ((right - left) * time) / seconds, top + (height * (high - level)) / (high - low)];
    return index === 0 ? `M${x} ${y}` : `H${x}V${y}`;
  });
  return [
    shape("text", { x: 0, y: top + height / 2 + 4 }, name),
    shape("path", { class: "axis", d: `M${left} ${top + height / 2}H${right}` }),
    shape("path", { class: style, d: `${steps.join("")}H${right}` }),
  ];
}
