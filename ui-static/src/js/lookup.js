// The pages of an IP and of a domain: the accounts behind the one, and those that mail the other.

import { Fragment, h } from "preact";
import { useLiveApi } from "./api.js";
import { DayPicker } from "./day-picker.js";
import { count, number, share } from "./format.js";
import { accountLink } from "./links.js";
import { linkTo } from "./route.js";
import { status } from "./triage/status.js";
import {
  Panel,
  badge,
  remark,
  scoreBar,
  table,
  whenLoaded,
} from "./widgets.js";
import { windowOf, windowSelect } from "./window-select.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Loaded } from "./api.js" */
/** @import { Route } from "./route.js" */
/** @import { Day, Suspect } from "./types.js" */

/** @typedef {{ account: string, hosted: boolean, count: number, spam: number, failed: number, first: string, last: string }} Use */
/** @typedef {{ total: number, shown: { use: Use, suspect: Suspect | null }[] }} Senders */
/** @typedef {{ day: string, days: Day[], route: Route }} Props */

/** @param {Props} props */
export function IpPage(props) {
  /** @type {Loaded<{ ip: { country: string | null }, senders: Senders }>} */
  const page = useLiveApi("ip", parameters(props));
  return frame(
    props,
    page.data?.ip.country && badge(page.data.ip.country),
    whenLoaded(page, ({ senders }) =>
      list("Accounts that sent from it", senders, props.day),
    ),
  );
}

/** @param {Props} props */
export function DomainPage(props) {
  /** @type {Loaded<{ domain: string, hosted: boolean, addresses: number, addressesRead: number, senders: Senders }>} */
  const page = useLiveApi("domain", parameters(props));
  const { data } = page;
  return frame(
    props,
    data && [
      badge(data.hosted ? "Hosted" : "Outside"),
      h(
        "span",
        { class: "muted" },
        count(data.addresses, "address", "addresses"),
        " in the graph",
      ),
      data.hosted &&
        h(
          "a",
          { href: linkTo({ domain: data.domain, at: "" }) },
          "Its suspects",
        ),
    ],
    whenLoaded(page, ({ senders, addresses, addressesRead }) => [
      addressesRead < addresses &&
        h(
          "p",
          { class: "notice info" },
          `The domain is large, so this counts the mail to ${number(addressesRead)} of its addresses.`,
        ),
      list("Hosted accounts that mail it", senders, props.day),
    ]),
  );
}

/** @param {Props} props */
function parameters({ day, route }) {
  return { id: route.id ?? "", day, window: windowOf(route) };
}

/**
 * @param {Props} props
 * @param {ComponentChildren} facts
 * @param {ComponentChildren} body
 */
function frame({ day, days, route }, facts, body) {
  return h(
    Fragment,
    null,
    h(
      "div",
      { class: "row title" },
      h("h1", { class: "address" }, route.id),
      facts,
      h("span", { class: "push" }, windowSelect(route)),
      h(DayPicker, { day, days }),
    ),
    body,
  );
}

/**
 * @param {string} title
 * @param {Senders} senders
 * @param {string} day
 */
function list(title, { total, shown }, day) {
  const rows = shown.map(({ use, suspect }) =>
    h(
      "tr",
      null,
      h(
        "td",
        null,
        h(
          "div",
          { class: "row tight" },
          accountLink(use.account),
          !use.hosted && badge("Outside"),
          suspect && status(suspect),
        ),
      ),
      h(
        "td",
        null,
        suspect ? scoreBar(suspect.score) : h("span", { class: "muted" }, "–"),
      ),
      [use.count, use.spam, use.failed].map((value) =>
        h("td", { class: "number" }, number(value)),
      ),
      h(
        "td",
        { class: "nowrap" },
        use.first === use.last ? use.first : `${use.first} to ${use.last}`,
      ),
    ),
  );
  return h(
    Panel,
    {
      title,
      name: "senders",
      tools: h(
        "span",
        { class: "muted" },
        share(shown.length, total, "account"),
      ),
    },
    total === 0
      ? remark("None in these days.")
      : table(
          [
            "Account",
            `Score on ${day}`,
            "#Deliveries",
            "#Tagged",
            "#Failed",
            "Days",
          ],
          rows,
        ),
  );
}
