// Who is logged in, for any component that offers something by role.

import { createContext } from "preact";
import { useContext } from "preact/hooks";

export const Session = createContext({ user: "", role: "viewer" });

/** @returns {{ user: string, role: string, isAnalyst: boolean }} */
export function useSession() {
  const session = useContext(Session);
  return { ...session, isAnalyst: session.role !== "viewer" };
}
