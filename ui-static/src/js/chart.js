// Line and bar charts, drawn by uPlot in the page's colours.

import { h } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { coloursOf } from "./colours.js";
import { number } from "./format.js";

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {(number | null)[]} values one for each x
 * @property {string} colour the name of a CSS variable
 * @property {number[]} [dash] so that colour is not all that tells lines apart
 * @property {number} [width] of a line in pixels; of a bar as a share of its room
 */

/**
 * @typedef {object} ChartProps
 * @property {string} label says what it shows, for those who cannot see it
 * @property {string} xLabel
 * @property {number[]} x
 * @property {Series[]} series
 * @property {(x: number) => string} [xText]
 * @property {boolean} [bars] x is then 0, 1, 2...
 * @property {boolean} [logX]
 * @property {number} [most] the top of the y axis
 * @property {number} [height]
 */

/** @param {ChartProps} props */
export function Chart(props) {
  const container = useRef(/** @type {HTMLDivElement | null} */ (null));
  useEffect(() => {
    const element = container.current;
    if (!element) {
      return undefined;
    }
    const plot = new uPlot(
      options(props, element),
      [props.x, ...props.series.map((series) => series.values)],
      element,
    );
    const resized = new ResizeObserver(() =>
      plot.setSize({ width: element.clientWidth, height: plot.height }),
    );
    resized.observe(element);
    return () => {
      resized.disconnect();
      plot.destroy();
    };
  }, [JSON.stringify(props)]);
  return h("div", {
    class: "chart",
    ref: container,
    role: "img",
    "aria-label": props.label,
  });
}

/**
 * @param {ChartProps} props
 * @param {HTMLElement} element
 * @returns {uPlot.Options}
 */
function options(
  { x, xLabel, xText = number, series, bars, logX, most, height = 240 },
  element,
) {
  const page = getComputedStyle(element);
  const colour = coloursOf(page);
  const line = { stroke: colour("line"), width: 1 };
  const axis = {
    stroke: colour("muted"),
    font: `11px ${page.fontFamily}`,
    ticks: { ...line, size: 4 },
    grid: line,
  };
  const whole = [1, 2, 3, 4, 7, 14, 28, 56];
  return {
    width: element.clientWidth,
    height,
    cursor: {
      y: false,
      drag: { x: false },
      ...(bars && { points: { show: false } }),
    },
    legend: {
      markers: { dash: (_plot, i) => markerLine(series[i - 1]?.dash ?? []) },
    },
    scales: {
      x: {
        time: false,
        distr: logX ? 3 : 1,
        ...(bars && { range: [-0.5, x.length - 0.5] }),
      },
      y: {
        range: (_plot, _least, top) => [
          0,
          most ?? Math.max(top * 1.05, bars ? 1 : 0.01),
        ],
      },
    },
    axes: [
      {
        ...axis,
        size: 24,
        grid: { ...line, show: !bars },
        ...(bars && { incrs: whole, space: 44 }),
        values: (_plot, ticks) =>
          ticks.map((tick) => (tick === null ? "" : xText(tick))),
      },
      {
        ...axis,
        size: 46,
        space: 28,
        values: (_plot, ticks) =>
          ticks.map((tick) => (bars && tick % 1 ? "" : number(tick))),
      },
    ],
    series: [
      {
        label: xLabel,
        value: (_plot, value) => (value === null ? "–" : xText(value)),
      },
      ...series.map((each) => ({
        label: each.label,
        stroke: colour(each.colour),
        width: each.width ?? 1.5,
        dash: each.dash,
        spanGaps: true,
        points: { show: false },
        value: (
          /** @type {uPlot} */ _plot,
          /** @type {number | null} */ value,
        ) => number(value),
        ...(bars && {
          fill: colour(each.colour),
          width: 0,
          paths: uPlot.paths.bars?.({ size: [each.width ?? 0.8, 40] }),
        }),
      })),
    ],
  };
}

/**
 * The border that stands for a line's dashes in the legend.
 *
 * @param {number[]} dash
 * @returns {CSSStyleDeclaration["borderStyle"]}
 */
function markerLine([length = 0]) {
  return length === 0 ? "solid" : length > 3 ? "dashed" : "dotted";
}
