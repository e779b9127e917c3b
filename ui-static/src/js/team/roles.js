// What each role may do. The server enforces it; the pages only avoid offering what it would refuse.

import { h } from "preact";
import { failure, field } from "../widgets.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Role, Session } from "./types.js" */

/** Each includes those before it. */
export const ROLES = ["viewer", "analyst", "admin"];

/**
 * @param {Session} session
 * @param {Role} role
 */
export function may(session, role) {
  return ROLES.indexOf(session.role) >= ROLES.indexOf(role);
}

/**
 * A page, or else why it is not shown.
 *
 * @param {Session} session
 * @param {Role} role
 * @param {ComponentChildren} page
 */
export function onlyFor(session, role, page) {
  return may(session, role)
    ? page
    : failure(
        `This page needs the role ${role}, and yours is ${session.role}.`,
      );
}

/** @param {Role} usual */
export function roleField(usual) {
  const options = ROLES.map((role) =>
    h("option", { defaultSelected: role === usual }, role),
  );
  return field("Role", h("select", { name: "role" }, options));
}
