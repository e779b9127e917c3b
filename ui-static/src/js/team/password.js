// Changing one's own password.

import { h } from "preact";
import { useState } from "preact/hooks";
import { call, useAction } from "../api.js";
import { failure, field, onFields } from "../widgets.js";

/** @import { Session } from "./types.js" */

/** @param {{ session: Session }} props */
export function Password({ session }) {
  const action = useAction();
  const [changed, setChanged] = useState(false);
  const onSubmit = onFields(({ current, replacement, again }) =>
    action.run(async () => {
      if (replacement !== again) {
        throw new Error("The two new passwords differ.");
      }
      await call("password", { current, replacement });
      setChanged(true);
    }),
  );
  const form = [
    failure(action.error),
    // Tells a password manager whose password this is.
    h("input", { hidden: true, autocomplete: "username", value: session.user }),
    secret("Current password", "current", "current-password"),
    secret(
      "New password, 12 characters or more",
      "replacement",
      "new-password",
    ),
    secret("New password again", "again", "new-password"),
    h("button", { class: "primary", disabled: action.busy }, "Change password"),
  ];
  return h(
    "form",
    { class: "panel login", onSubmit },
    h("h1", null, session.user),
    h("p", { class: "muted" }, `Your role is ${session.role}.`),
    changed
      ? h(
          "p",
          { class: "notice good", role: "status" },
          "Your password is changed, and your other logins have ended.",
        )
      : form,
  );
}

/**
 * @param {string} label
 * @param {string} name
 * @param {string} autocomplete
 */
function secret(label, name, autocomplete) {
  return field(
    label,
    h("input", { name, type: "password", autocomplete, required: true }),
  );
}
