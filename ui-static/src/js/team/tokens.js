// The tokens with which scripts and log shippers use the API.

import { h } from "preact";
import { useApi } from "../api.js";
import {
  Panel,
  badge,
  field,
  onFields,
  remark,
  table,
  whenLoaded,
} from "../widgets.js";
import { askFirst, useChanges } from "./changes.js";
import { roleField } from "./roles.js";

/** @import { Loaded } from "../api.js" */
/** @import { Token } from "./types.js" */

export function Tokens() {
  /** @type {Loaded<{ tokens: Token[] }>} */
  const list = useApi("tokens");
  const changes = useChanges(list.reload);

  /** @param {Token} token */
  const row = ({ name, role, createdBy, created, expires }) =>
    h(
      "tr",
      { key: name },
      h("th", { scope: "row", class: "address" }, name),
      h("td", null, role),
      h("td", null, `${created.slice(0, 10)} by ${createdBy}`),
      h(
        "td",
        null,
        expires && Date.parse(expires) < Date.now()
          ? badge("Expired", "caution")
          : (expires?.slice(0, 10) ?? "Never"),
      ),
      h(
        "td",
        { class: "number" },
        askFirst("Remove", `End the token ${name}?`, () =>
          changes.send("tokens/remove", { name }),
        ),
      ),
    );

  const onSubmit = onFields(({ name, role, days }) =>
    changes.send(
      "tokens",
      { name, role, days: days ? Number(days) : null },
      `The token ${name}`,
    ),
  );

  const renew = askFirst(
    "New upload token",
    "Make a new token for log shippers? The one that they have stops working.",
    () => changes.send("tokens/upload", {}, "The upload token"),
  );

  return h(
    Panel,
    {
      title: "API tokens",
      name: "tokens",
      tools: h("span", { class: "push" }, renew),
    },
    changes.notice,
    whenLoaded(list, ({ tokens }) =>
      tokens.length === 0
        ? remark("There are no API tokens.")
        : table(
            ["Name", "Role", "Made", "Expires", "#Actions"],
            tokens.map(row),
          ),
    ),
    h(
      "form",
      { class: "padded fields", key: changes.done, onSubmit },
      field(
        "Name",
        h("input", { name: "name", required: true, autocomplete: "off" }),
      ),
      roleField("viewer"),
      field(
        "Days",
        h("input", {
          name: "days",
          type: "number",
          min: 1,
          max: 3650,
          placeholder: "No end",
        }),
      ),
      h("button", { class: "primary", disabled: changes.busy }, "Add token"),
    ),
    remark(
      "A script sends ",
      h("code", null, "Authorization: Bearer TOKEN"),
      ". See the ",
      h("a", { href: "api/openapi.json" }, "OpenAPI description"),
      ".",
    ),
  );
}
