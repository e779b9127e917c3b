// The admins' page.

import { h } from "preact";
import { Audit } from "./audit.js";
import { Tokens } from "./tokens.js";
import { Users } from "./users.js";

/** @import { Session } from "./types.js" */

/** @param {{ session: Session }} props */
export function Team({ session }) {
  return h(
    "div",
    { class: "team" },
    h("h1", null, "Team"),
    h(Users, { session }),
    h(Tokens, null),
    h(Audit, null),
  );
}
