// A day's top suspects.

import { Fragment, h } from "preact";
import { call, useAction, useApi } from "./api.js";
import { DayPicker } from "./day-picker.js";
import { number } from "./format.js";
import { go, link } from "./route.js";
import {
  failure,
  filterBadge,
  labelBadge,
  remark,
  scoreBar,
  select,
  table,
  whenLoaded,
} from "./widgets.js";

/** @import { Loaded } from "./api.js" */
/** @import { Route } from "./route.js" */
/** @import { Day, Suspect } from "./types.js" */

/** @type {[string, string][]} */
const TOPS = [25, 100, 500].map((top) => [String(top), `Top ${top}`]);

/** @param {{ day: string, days: Day[], route: Route, onRanked: () => void }} props */
export function Queue({ day, days, route, onRanked }) {
  const top = route.top ?? "100";
  const untagged = route.untagged === "true";
  /** @type {Loaded<{ day: Day, suspects: Suspect[] }>} */
  const ranking = useApi("suspects", { day, top, untagged: String(untagged) });
  const refresh = () => {
    ranking.reload();
    onRanked();
  };
  return h(
    Fragment,
    null,
    h(
      "div",
      { class: "row" },
      h("h1", null, "Suspects"),
      h(DayPicker, { day, days }),
      h(
        "label",
        { class: "push" },
        h("input", {
          type: "checkbox",
          checked: untagged,
          onChange: () => go({ untagged: untagged ? "" : "true" }),
        }),
        " Only those the filter has not tagged",
      ),
      select("How many", top, TOPS, (chosen) => go({ top: chosen })),
    ),
    whenLoaded(ranking, ({ day: ranked, suspects }) => [
      h(
        "p",
        { class: "model muted" },
        ranked.ranking && [
          h("strong", null, `Ranked by the ${ranked.ranking.model} model. `),
          ranked.ranking.description,
        ],
      ),
      ranked.stale && h(Stale, { day: ranked, refresh }),
      ranked.ranking &&
        h("div", { class: "panel suspects" }, list(suspects, ranked)),
    ]),
  );
}

/** @param {{ day: Day, refresh: () => void }} props */
function Stale({ day, refresh }) {
  const action = useAction();
  const rank = () =>
    action.run(() => call("rankings", { day: day.date }).then(refresh));
  return h(
    Fragment,
    null,
    h(
      "p",
      { class: "notice info row" },
      day.ranking
        ? "Mail or labels have changed since this ranking."
        : "This day has not been ranked yet.",
      h(
        "button",
        { disabled: action.busy, onClick: rank },
        action.busy ? "Ranking…" : "Rank now",
      ),
    ),
    failure(action.error),
  );
}

/**
 * @param {Suspect[]} suspects
 * @param {Day} day
 */
function list(suspects, day) {
  if (suspects.length === 0) {
    return remark(
      day.ranking?.suspects === 0
        ? "No hosted account sent mail on this day."
        : "The filter has tagged every sender of this day.",
    );
  }
  return table(
    ["#Rank", "Account", "Score", "Filter", "Label", "#Sent", "Reasons"],
    suspects.map((suspect) => row(suspect, day.date)),
  );
}

/**
 * @param {Suspect} suspect
 * @param {string} day
 */
function row(suspect, day) {
  const [strongest, ...others] = suspect.reasons;
  return h(
    "tr",
    { key: suspect.account },
    h("td", { class: "number muted" }, suspect.rank),
    h(
      "td",
      { class: "address" },
      h(
        "a",
        { href: link({ account: suspect.account, day }) },
        suspect.account,
      ),
    ),
    h("td", null, scoreBar(suspect.score)),
    h("td", null, filterBadge(suspect.tagged)),
    h(
      "td",
      null,
      suspect.label && labelBadge(suspect.label),
      suspect.label &&
        suspect.labelDay !== day &&
        h("div", { class: "muted" }, suspect.labelDay),
    ),
    h("td", { class: "number" }, number(suspect.deliveries)),
    h("td", null, strongest, h("div", { class: "muted" }, others.join("; "))),
  );
}
