// Which suspects the queue shows. All of it is in the URL.

import { h } from "preact";
import { go } from "../route.js";
import { useSession } from "../session.js";
import { select } from "../widgets.js";

/** @import { Route } from "../route.js" */
/** @import { Overview } from "../types.js" */

/** @typedef {Record<"day" | "model" | "state" | "tagged" | "domain" | "assignee" | "top", string>} Filters */

/** @type {[string, string][]} */
const STATES = [
  ["open", "Open"],
  ["all", "Any state"],
  ["snoozed", "Snoozed"],
  ["confirmed", "Confirmed"],
  ["cleared", "Cleared"],
  ["unsure", "Unsure"],
];

/** @type {[string, string][]} */
const TAGGED = [
  ["any", "Tagged or not"],
  ["no", "Not tagged"],
  ["yes", "Already tagged"],
];

/** @type {[string, string][]} */
const TOPS = [25, 100, 500].map((top) => [String(top), `Top ${top}`]);

/**
 * @param {Route} route
 * @param {string} day
 * @returns {Filters}
 */
export function filtersOf(route, day) {
  const {
    model = "sendwatch",
    state = "open",
    tagged = "any",
    domain = "",
    assignee = "",
    top = "100",
  } = route;
  return { day, model, state, tagged, domain, assignee, top };
}

/** @param {{ filters: Filters, overview: Overview, team: string[] }} props */
export function FilterBar({ filters, overview, team }) {
  const { user } = useSession();
  /**
   * @param {string} label
   * @param {keyof Filters} name
   * @param {[string, string][]} choices
   */
  const filter = (label, name, choices) =>
    select(
      label,
      filters[name],
      choices.some(([value]) => value === filters[name])
        ? choices
        : [...choices, [filters[name], filters[name]]],
      (value) => go({ [name]: value, day: filters.day, at: "" }),
    );
  /** @type {(names: string[], text?: (name: string) => string) => [string, string][]} */
  const each = (names, text = (name) => name) =>
    names.map((name) => [name, text(name)]);
  return h(
    "div",
    { class: "row tight push filters" },
    filter("State", "state", STATES),
    filter("The filter's verdict", "tagged", TAGGED),
    filter("Domain", "domain", [["", "Any domain"], ...each(overview.domains)]),
    filter("Assigned to", "assignee", [
      ["", "Anyone's"],
      ["-", "Unassigned"],
      ...each(team, (name) => (name === user ? "Mine" : name)),
    ]),
    filter("How many", "top", TOPS),
    filter("Model", "model", each(overview.models)),
  );
}
