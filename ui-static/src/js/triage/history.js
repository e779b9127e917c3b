// Labels that were given, with a way to take each back.

import { h } from "preact";
import { dateAndTime } from "../format.js";
import { accountLink } from "../links.js";
import { useSession } from "../session.js";
import { labelBadge } from "../widgets.js";
import { takeBack } from "./decisions.js";

/** @import { Label } from "../types.js" */

/** @param {{ labels: Label[], withAccounts?: boolean }} props newest first */
export function LabelHistory({ labels, withAccounts }) {
  const { isAnalyst } = useSession();
  const entries = labels.map((label) =>
    h(
      "li",
      { key: label.id, class: label.undoneAt ? "undone" : "" },
      h(
        "div",
        { class: "row tight" },
        labelBadge(label.kind),
        withAccounts && accountLink(label.account),
        h(
          "span",
          null,
          label.day === label.until
            ? label.day
            : `${label.day} to ${label.until}`,
        ),
        isAnalyst &&
          !label.undoneAt &&
          h(
            "button",
            { class: "push small", onClick: () => takeBack(label) },
            "Take back",
          ),
      ),
      label.note && h("div", { class: "note" }, label.note),
      h(
        "small",
        { class: "muted" },
        `By ${label.author}, ${dateAndTime(label.at)}`,
        label.undoneAt &&
          `. Taken back by ${label.undoneBy}, ${dateAndTime(label.undoneAt)}`,
      ),
    ),
  );
  return h("ul", { class: "history", "aria-label": "Labels so far" }, entries);
}
