// What is on screen lives in the URL's fragment, so links and the back button work.

import { useEffect, useState } from "preact/hooks";

/** @typedef {Record<string, string | undefined>} Route */

/** @returns {Route} */
function current() {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** @returns {Route} */
export function useRoute() {
  const [route, setRoute] = useState(current);
  useEffect(() => {
    const update = () => setRoute(current());
    window.addEventListener("hashchange", update);
    return () => window.removeEventListener("hashchange", update);
  }, []);
  return route;
}

/**
 * The link to the present view with some changes. An empty value takes a parameter away.
 *
 * @param {Route} changes
 * @returns {string}
 */
export function link(changes) {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries({ ...current(), ...changes })) {
    if (value) {
      parameters.set(name, value);
    }
  }
  return `#${parameters}`;
}

/** @param {Route} changes */
export function go(changes) {
  location.hash = link(changes);
}
