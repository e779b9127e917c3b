// What any threshold would have hit on past days.

import { Fragment, h } from "preact";
import { useState } from "preact/hooks";
import { useApi } from "../api.js";
import { Chart } from "../chart.js";
import { count, number } from "../format.js";
import {
  Panel,
  onFields,
  remark,
  select,
  table,
  whenLoaded,
} from "../widgets.js";
import { numberCell } from "./parts.js";

/** @import { Loaded } from "../api.js" */
/** @import { Hits } from "./types.js" */

/** @param {{ initial: number }} props */
export function Backtest({ initial }) {
  const [threshold, setThreshold] = useState(String(initial));
  const [side, setSide] = useState("above");
  /** @type {Loaded<{ days: Hits[] }>} */
  const loaded = useApi("policy/backtest", { threshold, side });
  const form = h(
    "form",
    {
      class: "row push",
      onSubmit: onFields((fields) => setThreshold(fields.threshold ?? "")),
    },
    select(
      "Which scores",
      side,
      [
        ["above", "Above"],
        ["below", "Below"],
      ],
      setSide,
    ),
    h("input", {
      name: "threshold",
      type: "number",
      min: 0,
      max: 1,
      step: "any",
      required: true,
      defaultValue: threshold,
      "aria-label": "Threshold",
    }),
    h("button", null, "Count"),
  );
  return h(
    Panel,
    { title: "Try a threshold", name: "backtest", tools: form },
    whenLoaded(loaded, ({ days }) =>
      days.length
        ? result(days, `${side} ${threshold}`)
        : remark("No day has been ranked yet."),
    ),
  );
}

/**
 * @param {Hits[]} days
 * @param {string} scores such as "above 0.9"
 */
function result(days, scores) {
  /** @param {"accounts" | "messages"} what */
  const sum = (what) => days.reduce((total, day) => total + day[what], 0);
  return h(
    Fragment,
    null,
    h(
      "p",
      { class: "padded", role: "status" },
      `Scores ${scores} hit ${count(sum("accounts") / days.length, "account")} a day, `,
      `with ${count(sum("messages"), "message")} in ${count(days.length, "day")}.`,
    ),
    h(Chart, {
      label: `Accounts that scored ${scores}, by day`,
      xLabel: "Day",
      x: days.map((_day, i) => i),
      xText: (i) => days[i]?.day.slice(5) ?? "",
      series: [
        {
          label: "Accounts",
          values: days.map((day) => day.accounts),
          colour: "accent",
        },
      ],
      bars: true,
      height: 130,
    }),
    table(
      ["Day", "#Accounts", "#Messages", "#Recipients"],
      days
        .toReversed()
        .map((day) =>
          h(
            "tr",
            { key: day.day },
            h("td", { class: "unbroken" }, day.day),
            h(
              "td",
              { class: "number" },
              number(day.accounts),
              h("span", { class: "muted" }, ` of ${number(day.senders)}`),
            ),
            numberCell(day.messages),
            numberCell(day.recipients),
          ),
        ),
    ),
    h(
      "p",
      { class: "padded muted glossary" },
      "This counts all of an account's mail on a day, by that day's final score. It leaves out labels, exemptions and the cap.",
    ),
  );
}
