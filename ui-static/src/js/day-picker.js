// Moving among the days that have mail.

import { h } from "preact";
import { count } from "./format.js";
import { useKeys } from "./keys.js";
import { go } from "./route.js";
import { select } from "./widgets.js";

/** @import { Day } from "./types.js" */

/** @param {{ day: string, days: Day[] }} props */
export function DayPicker({ day, days }) {
  /** @type {[string, string][]} */
  const choices = days
    .toReversed()
    .map((each) => [
      each.date,
      `${each.date} · ${each.suspects === null ? "not ranked" : count(each.suspects, "sender")}`,
    ]);
  if (!days.some((each) => each.date === day)) {
    choices.unshift([day, `${day} · no mail`]);
  }
  const before = days.findLast((each) => each.date < day);
  const after = days.find((each) => each.date > day);
  useKeys({
    "[": () => before && go({ day: before.date }),
    "]": () => after && go({ day: after.date }),
  });
  return h(
    "div",
    { class: "row tight" },
    step("‹", "Previous day", before),
    select("Day", day, choices, (chosen) => go({ day: chosen })),
    step("›", "Next day", after),
  );
}

/**
 * @param {string} arrow
 * @param {string} name
 * @param {Day | undefined} to
 */
function step(arrow, name, to) {
  return h(
    "button",
    {
      "aria-label": name,
      title: name,
      disabled: !to,
      onClick: () => go({ day: to?.date }),
    },
    arrow,
  );
}
