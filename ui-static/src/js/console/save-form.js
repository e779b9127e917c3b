// Saving the query in the editor for the team.

import { h } from "preact";
import { call, useAction } from "../api.js";
import { failure, field, onFields } from "../widgets.js";
import { statement } from "./draft.js";

/** @import { Draft } from "./types.js" */

/** @param {{ draft: Draft, onSaved: () => void }} props */
export function SaveForm({ draft, onSaved }) {
  const action = useAction();
  const onSubmit = onFields((fields) =>
    action.run(async () => {
      await call("queries", { ...fields, ...statement(draft) });
      onSaved();
    }),
  );
  return h(
    "form",
    { class: "padded fields console-save", onSubmit },
    field("Name", h("input", { name: "name", required: true, maxLength: 80 })),
    field(
      "What it finds",
      h("input", { name: "description", maxLength: 300, size: 50 }),
    ),
    h("button", { class: "primary", disabled: action.busy }, "Save"),
    failure(action.error),
  );
}
