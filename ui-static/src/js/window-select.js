// How many days a view covers, ending with the day on screen.

import { go } from "./route.js";
import { select } from "./widgets.js";

/** @import { Route } from "./route.js" */

/**
 * @param {Route} route
 * @returns {string}
 */
export function windowOf(route) {
  return route.window ?? "7";
}

/** @param {Route} route */
export function windowSelect(route) {
  const days = [...new Set(["1", "3", "7", "14", "28", "90", windowOf(route)])];
  return select(
    "Range of days",
    windowOf(route),
    days.map((each) => [each, each === "1" ? "This day" : `${each} days`]),
    (window) => go({ window }),
  );
}
