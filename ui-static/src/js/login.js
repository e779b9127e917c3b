// The login form.

import { h } from "preact";
import { call, useAction } from "./api.js";
import { failure, onFields } from "./widgets.js";

/** @import { Session } from "./team/types.js" */

/** @param {{ onLogin: (session: Session) => void, refusal: string }} props */
export function Login({ onLogin, refusal }) {
  const action = useAction();
  const onSubmit = onFields(({ user, password }) =>
    action.run(async () => onLogin(await call("login", { user, password }))),
  );
  return h(
    "form",
    { class: "panel login", onSubmit },
    h("h1", null, "Sendwatch"),
    failure(action.error || refusal),
    h(
      "label",
      null,
      "User",
      h("input", {
        name: "user",
        defaultValue: "admin",
        autocomplete: "username",
        required: true,
      }),
    ),
    h(
      "label",
      null,
      "Password",
      h("input", {
        name: "password",
        type: "password",
        autocomplete: "current-password",
        required: true,
        autofocus: true,
      }),
    ),
    h("button", { class: "primary", disabled: action.busy }, "Log in"),
    h(
      "p",
      { class: "muted" },
      "The first start printed admin’s password. For a new one, ask an admin or run ",
      h("code", null, "sendwatch password"),
      ".",
    ),
  );
}
