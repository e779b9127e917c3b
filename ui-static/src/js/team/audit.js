// The audit log.

import { h } from "preact";
import { useState } from "preact/hooks";
import { useApi } from "../api.js";
import { dateAndTime } from "../format.js";
import {
  Panel,
  onFields,
  remark,
  select,
  table,
  whenLoaded,
} from "../widgets.js";

/** @import { Loaded } from "../api.js" */
/** @import { AuditEntry } from "./types.js" */

/** About a line. Longer details open on a click. */
const SHORT_DETAIL = 80;

/** @type {[string, string][]} */
const LIMITS = [
  ["100", "Latest 100"],
  ["1000", "Latest 1,000"],
];

export function Audit() {
  const [filter, setFilter] = useState({ user: "", text: "", limit: "100" });
  /** @type {Loaded<{ entries: AuditEntry[] }>} */
  const log = useApi("audit", filter);
  const onSubmit = onFields((fields) => {
    setFilter({ ...filter, ...fields });
    log.reload();
  });
  const tools = h(
    "form",
    { class: "push row", onSubmit },
    h("input", { name: "user", placeholder: "User", "aria-label": "User" }),
    h("input", {
      name: "text",
      placeholder: "Action or detail",
      "aria-label": "Action or detail",
    }),
    select("Entries to show", filter.limit, LIMITS, (limit) =>
      setFilter({ ...filter, limit }),
    ),
    h("button", null, "Show"),
  );
  return h(
    Panel,
    { title: "Audit log", name: "audit", tools },
    whenLoaded(log, ({ entries }) =>
      entries.length === 0
        ? remark("No entry matches.")
        : table(["Time", "User", "From", "Action", "Detail"], entries.map(row)),
    ),
  );
}

/** @param {AuditEntry} entry */
function row({ at, user, address, action, detail }) {
  const whole = h("code", null, detail);
  return h(
    "tr",
    null,
    [dateAndTime(at), user || "(unknown)", address, action].map((text) =>
      h("td", null, text),
    ),
    h(
      "td",
      { class: "address" },
      detail.length > SHORT_DETAIL
        ? h(
            "details",
            null,
            h(
              "summary",
              null,
              h("code", null, `${detail.slice(0, SHORT_DETAIL)}…`),
            ),
            whole,
          )
        : whole,
    ),
  );
}
