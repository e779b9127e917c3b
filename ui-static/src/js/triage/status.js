// Where the team stands with a suspect, in badges.

import { h } from "preact";
import { LABELS, badge, labelBadge } from "../widgets.js";

/** @import { Suspect } from "../types.js" */

/** @param {Suspect} suspect */
export function status({ state, label, labels, assignee, snoozedUntil }) {
  const earlier = labels.slice(label ? 1 : 0)[0];
  return [
    label && labelBadge(label),
    state === "returned" && badge("Back: behaviour changed", "caution"),
    snoozedUntil && badge(`Snoozed to ${snoozedUntil}`),
    assignee && badge(`With ${assignee}`, "info"),
    earlier &&
      h(
        "small",
        { class: "muted" },
        `Was ${LABELS.get(earlier.kind)?.title.toLowerCase()} on ${earlier.day}`,
      ),
  ];
}
