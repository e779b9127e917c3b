// The policy server's record.

import { h } from "preact";
import { useState } from "preact/hooks";
import { useApi } from "../api.js";
import { Panel, remark, select, table, whenLoaded } from "../widgets.js";
import { accountLink, numberCell, treatmentBadge } from "./parts.js";

/** @import { Loaded } from "../api.js" */
/** @import { Intervention } from "./types.js" */

const MOST_ROWS = 500;

export function Interventions() {
  const [days, setDays] = useState("14");
  /** @type {Loaded<{ interventions: Intervention[] }>} */
  const loaded = useApi("policy/interventions", {
    days,
    limit: String(MOST_ROWS),
  });
  const period = select(
    "Period",
    days,
    [
      ["1", "Today"],
      ["14", "14 days"],
      ["90", "90 days"],
    ],
    setDays,
  );
  return h(
    Panel,
    {
      title: "What the policy server did, or would have done",
      name: "interventions",
      tools: h("span", { class: "push" }, period),
    },
    whenLoaded(loaded, ({ interventions }) =>
      interventions.length
        ? h(
            "div",
            { class: "policy-rows" },
            table(
              ["Day", "Account", "Mail", "Done", "#Messages", "#Recipients"],
              interventions.map(row),
            ),
            interventions.length === MOST_ROWS &&
              remark(`These are the latest ${MOST_ROWS} rows.`),
          )
        : remark("No mail in this period called for anything."),
    ),
  );
}

/** @param {Intervention} intervention */
function row({ kind, messages, recipients }) {
  return h(
    "tr",
    null,
    h("td", { class: "unbroken" }, kind.day),
    h(
      "td",
      null,
      kind.account
        ? accountLink(kind.account, kind.day)
        : "All trusted accounts",
      !kind.login && h("span", { class: "muted" }, " without its login"),
    ),
    h("td", null, treatmentBadge(kind.treatment)),
    h("td", { class: "unbroken" }, kind.enforced ? "Yes" : "Observed only"),
    numberCell(messages),
    numberCell(recipients),
  );
}
