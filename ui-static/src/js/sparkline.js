// A chart the size of a word: a bar for each day, the last one marked.

import { h } from "preact";

const HEIGHT = 20;

/**
 * @param {(number | null)[]} values
 * @param {string} label
 * @param {number} [step] the pixels for each bar
 */
export function sparkline(values, label, step = 5) {
  const most = Math.max(...values.map((value) => value ?? 0)) || 1;
  const bars = values.map((value, i) => {
    const height = value ? Math.max(2, (value / most) * HEIGHT) : 1;
    const tone = value ? (i === values.length - 1 ? "last" : "") : "none";
    return h("rect", {
      x: i * step,
      y: HEIGHT - height,
      width: step - 1,
      height,
      class: tone,
    });
  });
  return h(
    "svg",
    {
      class: "spark",
      width: values.length * step,
      height: HEIGHT,
      role: "img",
      "aria-label": label,
    },
    h("title", null, label),
    bars,
  );
}
