// What is done to mail: the rules, whom they restrict, and what they did or would have done.

import { Fragment, h } from "preact";
import { call, useAction, useApi } from "../api.js";
import { count, number, share } from "../format.js";
import { Panel, failure, remark, table, whenLoaded } from "../widgets.js";
import { Alerts } from "./alerts.js";
import { Backtest } from "./backtest.js";
import { Exemptions } from "./exemptions.js";
import { Interventions } from "./interventions.js";
import { accountLink, treatmentBadge, why } from "./parts.js";

/** @import { Loaded } from "../api.js" */
/** @import { Assessment, Status } from "./types.js" */

/** @param {{ role: string }} props */
export function PolicyPage({ role }) {
  /** @type {Loaded<Status>} */
  const loaded = useApi("policy");
  const onChanged = loaded.reload;
  return h(
    "div",
    { class: "policy" },
    h("h1", { class: "title" }, "Mail policy"),
    whenLoaded(loaded, (status) =>
      h(
        Fragment,
        null,
        notices(status),
        rules(status),
        h(
          "div",
          { class: "policy-columns" },
          h(
            "div",
            null,
            h(Restricted, { status, role, onChanged }),
            h(Interventions, null),
            h(Alerts, null),
          ),
          h(
            "div",
            null,
            h(Backtest, { initial: status.rules.stopAbove }),
            h(Exemptions, { role, onChanged }),
          ),
        ),
      ),
    ),
  );
}

/** @param {Status} status */
function notices(status) {
  const { lastRanked, today, capped } = status;
  const expired =
    lastRanked &&
    Date.parse(today) - Date.parse(lastRanked) >=
      status.rules.scoreDays * 864e5;
  return [
    mode(status),
    expired &&
      notice(
        "caution",
        `The latest scores are of ${lastRanked} and have expired, so only confirmed accounts are restricted.`,
      ),
    capped > 0 &&
      notice(
        "danger",
        `The cap is reached. It spares ${count(capped, "more account")} that scores would restrict.`,
      ),
  ];
}

/** @param {Status} status */
function mode({ server, rules: { enforce } }) {
  if (!server) {
    return notice(
      "info",
      "No policy server is running. Start one with ",
      h("code", null, "sendwatch serve --policy-port 8426"),
      ". Maps and tables are served all the same.",
    );
  }
  return enforce
    ? notice("good", `Enforcing: the policy server at ${server} acts on mail.`)
    : notice(
        "info",
        `Observing: the policy server at ${server} lets all mail pass, and records what it would have done. To act, restart with `,
        h("code", null, "--enforce"),
        ".",
      );
}

/**
 * @param {string} tone
 * @param {...import("preact").ComponentChildren} text
 */
function notice(tone, ...text) {
  return h("p", { class: `notice ${tone}` }, ...text);
}

/** @param {Status} status */
function rules({ rules: all, cap, senders }) {
  const throttles = all.throttleAbove < all.stopAbove;
  const facts = [
    [
      treatmentBadge(all.action),
      all.stopAbove < 1
        ? `Confirmed, or above ${all.stopAbove}`
        : "Only if confirmed",
    ],
    [
      treatmentBadge("throttle"),
      throttles ? `Above ${all.throttleAbove}` : "Never",
    ],
    [
      treatmentBadge("trust"),
      all.trustBelow ? `Steadily below ${all.trustBelow}` : "Never",
    ],
    ["A score counts for", count(all.scoreDays, "day")],
    [
      "Scores restrict at most",
      `${number(all.cap * 100)}%: ${number(cap)} of ${count(senders, "sender")}`,
    ],
  ];
  return h(
    "dl",
    { class: "panel policy-rules" },
    facts.map(([term, value]) =>
      h("div", null, h("dt", { class: "muted" }, term), h("dd", null, value)),
    ),
  );
}

/** @param {{ status: Status, role: string, onChanged: () => void }} props */
function Restricted({ status, role, onChanged }) {
  const action = useAction();
  const { restricted, restrictedCount } = status;
  /** @param {string} account */
  const releaseButton = (account) =>
    h(
      "button",
      {
        disabled: action.busy,
        "aria-label": `Release ${account}`,
        onClick: () =>
          confirm(`Let the mail of ${account} flow again?`) &&
          action.run(() => call("policy/release", { account }).then(onChanged)),
      },
      "Release",
    );
  /** @param {Assessment} each */
  const row = (each) =>
    h(
      "tr",
      { key: each.account },
      h("td", null, accountLink(each.account, each.score?.day)),
      h("td", null, treatmentBadge(each.treatment)),
      h("td", null, why(each)),
      role !== "viewer" &&
        h("td", { class: "number" }, releaseButton(each.account)),
    );
  const headings = ["Account", "Mail", "Why"];
  return h(
    Panel,
    {
      title: status.rules.enforce
        ? "Restricted now"
        : "Would be restricted now",
      name: "restricted",
      tools: h(
        "span",
        { class: "muted push" },
        share(restricted.length, restrictedCount, "account"),
      ),
    },
    failure(action.error),
    restricted.length
      ? table(
          role === "viewer" ? headings : [...headings, "#Action"],
          restricted.map(row),
        )
      : remark("No account is confirmed, and no recent score is high enough."),
  );
}
