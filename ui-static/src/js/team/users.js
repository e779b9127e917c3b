// The users and their roles.

import { h } from "preact";
import { useApi } from "../api.js";
import {
  Panel,
  field,
  onFields,
  remark,
  select,
  table,
  whenLoaded,
} from "../widgets.js";
import { askFirst, useChanges } from "./changes.js";
import { ROLES, roleField } from "./roles.js";

/** @import { Loaded } from "../api.js" */
/** @import { Session, User } from "./types.js" */

/** @param {{ session: Session }} props */
export function Users({ session }) {
  /** @type {Loaded<{ users: User[] }>} */
  const list = useApi("users");
  const changes = useChanges(list.reload);

  /** @param {User} user */
  const row = ({ name, role, hasPassword }) => {
    // Changing oneself would end this login before the page could show the outcome.
    const isSelf = name === session.user;
    const chooser = select(
      `Role of ${name}`,
      role,
      ROLES.map((each) => [each, each]),
      (chosen) => changes.send("users/role", { name, role: chosen }),
    );
    const buttons = [
      askFirst(
        "New password",
        `Give ${name} a new password, and end their logins?`,
        () =>
          changes.send("users/password", { name }, `The password of ${name}`),
      ),
      askFirst("Remove", `Remove ${name}? Their labels stay.`, () =>
        changes.send("users/remove", { name }),
      ),
    ];
    return h(
      "tr",
      { key: name },
      h("th", { scope: "row", class: "address" }, name),
      h("td", null, isSelf ? role : chooser),
      h("td", null, hasPassword ? "Password" : "Single sign-on"),
      h(
        "td",
        { class: "number" },
        isSelf ? h("span", { class: "muted" }, "You") : buttons,
      ),
    );
  };

  const onSubmit = onFields(({ name, role, signOnOnly }) =>
    changes.send(
      "users",
      { name, role, signOnOnly: Boolean(signOnOnly) },
      `The password of ${name}`,
    ),
  );

  return h(
    Panel,
    { title: "Users", name: "users" },
    changes.notice,
    whenLoaded(list, ({ users }) =>
      table(["Name", "Role", "Logs in by", "#Actions"], users.map(row)),
    ),
    h(
      "form",
      { class: "padded fields", key: changes.done, onSubmit },
      field(
        "Name",
        h("input", { name: "name", required: true, autocomplete: "off" }),
      ),
      roleField("analyst"),
      h(
        "label",
        { class: "tick" },
        h("input", { type: "checkbox", name: "signOnOnly" }),
        " Single sign-on only",
      ),
      h("button", { class: "primary", disabled: changes.busy }, "Add user"),
    ),
    remark(
      "A viewer reads. An analyst also labels, ranks, queries and exports. An admin also adds mail and manages the team.",
    ),
  );
}
