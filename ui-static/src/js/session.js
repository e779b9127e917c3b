// Who is logged in, for any component that offers something by role.

import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { may } from "./team/roles.js";

/** @import { Session } from "./team/types.js" */

export const CurrentSession = createContext(
  /** @type {Session} */ ({ user: "", role: "viewer" }),
);

/** @returns {Session & { isAnalyst: boolean }} */
export function useSession() {
  const session = useContext(CurrentSession);
  return { ...session, isAnalyst: may(session, "analyst") };
}
