// One account on one day: why it is suspect, the evidence, and the analyst's label.

import { Fragment, h } from "preact";
import { useApi } from "../api.js";
import { DayPicker } from "../day-picker.js";
import { number } from "../format.js";
import { link } from "../route.js";
import {
  Panel,
  badge,
  filterBadge,
  remark,
  scoreBar,
  table,
  whenLoaded,
} from "../widgets.js";
import { DeliveryList } from "./deliveries.js";
import { Graph } from "./graph.js";
import { Labelling } from "./labelling.js";

/** @import { Loaded } from "../api.js" */
/** @import { Route } from "../route.js" */
/** @import { AccountPage as Page, Day, Feature } from "../types.js" */

/** @param {{ id: string, day: string, days: Day[], route: Route }} props */
export function AccountPage({ id, day, days, route }) {
  /** @type {Loaded<Page>} */
  const page = useApi("account", { id, day });
  return h(
    Fragment,
    null,
    h("a", { href: link({ account: "" }) }, `‹ Suspects of ${day}`),
    whenLoaded(page, ({ account, suspect, features, labels }) => [
      h(
        "div",
        { class: "row account-title" },
        h("h1", { class: "address" }, account.id),
        badge(account.hosted ? "Hosted" : "Outside"),
        filterBadge(account.firstTagged !== null && account.firstTagged <= day),
        h("div", { class: "push" }, h(DayPicker, { day, days })),
      ),
      h(
        "div",
        { class: "account" },
        h(
          "div",
          { class: "column" },
          h(Graph, { id: account.id, day, route }),
          h(DeliveryList, { id: account.id, day }),
        ),
        h(
          "div",
          { class: "column" },
          reasons(suspect, account.hosted),
          h(Labelling, { id: account.id, day, labels, onSaved: page.reload }),
          h(
            Panel,
            { title: "Features", name: "features" },
            table(["Feature", "#Day", "#7 days"], features.map(featureRow)),
          ),
        ),
      ),
    ]),
  );
}

/**
 * @param {Page["suspect"]} suspect
 * @param {boolean} hosted
 */
function reasons(suspect, hosted) {
  if (!suspect) {
    const why = hosted
      ? "It mailed nobody on this day, or the day has not been ranked."
      : "Outside accounts are not ranked.";
    return h(Panel, { title: "No rank" }, remark(why));
  }
  return h(
    Panel,
    {
      title: `Rank ${number(suspect.rank)}`,
      tools: h("span", { class: "push" }, "Score ", scoreBar(suspect.score)),
    },
    h(
      "ul",
      { class: "reasons" },
      suspect.reasons.map((reason) => h("li", null, reason)),
    ),
  );
}

/** @param {Feature} feature */
function featureRow(feature) {
  return h(
    "tr",
    null,
    h(
      "th",
      { scope: "row", title: feature.key },
      feature.title,
      h("small", { class: "muted" }, feature.description),
    ),
    h("td", { class: "number" }, number(feature.day)),
    h("td", { class: "number" }, number(feature.week)),
  );
}
