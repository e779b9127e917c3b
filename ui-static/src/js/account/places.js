// An account's place by each model, the papers' included.

import { h } from "preact";
import { useState } from "preact/hooks";
import { CHANGED, call, useAction } from "../api.js";
import { number } from "../format.js";
import { useSession } from "../session.js";
import { Panel, remark, scoreBar, table } from "../widgets.js";

/** @import { AccountPage } from "../types.js" */

/** @param {{ places: AccountPage["places"], day: string, models: string[] }} props */
export function Places({ places, day, models }) {
  const { isAnalyst } = useSession();
  const action = useAction();
  const [refusals, setRefusals] = useState(/** @type {string[]} */ ([]));
  const missing = models.filter(
    (model) => !places.some((place) => place.model === model),
  );

  const rankMissing = async () => {
    setRefusals([]);
    for (const model of missing) {
      await call("rankings", { day, model }).catch((error) =>
        setRefusals((earlier) => [...earlier, error.message]),
      );
      window.dispatchEvent(new Event(CHANGED));
    }
  };
  const tools =
    isAnalyst &&
    places.length > 0 &&
    missing.length > 0 &&
    h(
      "button",
      {
        class: "push small",
        disabled: action.busy,
        onClick: () => action.run(rankMissing),
      },
      action.busy ? "Ranking…" : "Run the others",
    );
  const rows = places.map(({ model, rank, of, score }) =>
    h(
      "tr",
      null,
      h("td", null, model),
      h("td", { class: "number" }, `${number(rank)} of ${number(of)}`),
      h("td", null, scoreBar(score)),
    ),
  );
  return h(
    Panel,
    { title: "By each model", name: "compact places", tools },
    rows.length > 0
      ? table(["Model", "#Rank", "Score"], rows)
      : remark("It is in no list of this day."),
    refusals.map((refusal) => remark(refusal)),
  );
}
