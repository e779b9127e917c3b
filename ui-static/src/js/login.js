// The login form.

import { h } from "preact";
import { call, useAction } from "./api.js";
import { failure, onFields } from "./widgets.js";

/** @param {{ onLogin: (user: string) => void }} props */
export function Login({ onLogin }) {
  const action = useAction();
  const onSubmit = onFields(({ user, password }) =>
    action.run(async () =>
      onLogin((await call("login", { user, password: password?.trim() })).user),
    ),
  );
  return h(
    "form",
    { class: "panel login", onSubmit },
    h("h1", null, "Sendwatch"),
    failure(action.error),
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
      "The first start printed the password. For a new one, run ",
      h("code", null, "sendwatch password"),
      ".",
    ),
  );
}
