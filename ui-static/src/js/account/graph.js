// The egocentric graph's panel: its controls, its legend, and what is pointed at.

import { Fragment, h } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useApi } from "../api.js";
import { share } from "../format.js";
import { go } from "../route.js";
import { Panel, remark, select, whenLoaded } from "../widgets.js";
import { draw } from "./graph-drawing.js";

/** @import { Loaded } from "../api.js" */
/** @import { Route } from "../route.js" */
/** @import { Neighbourhood } from "../types.js" */

/** @type {[string, string][]} */
const WINDOWS = [
  ["1", "This day"],
  ["7", "7 days"],
  ["30", "30 days"],
];

/** @type {[string, string][]} */
const LIMITS = [25, 50, 200].map((limit) => [
  String(limit),
  `Busiest ${limit}`,
]);

const LEGEND = [
  ["hosted", "Hosted"],
  ["outside", "Outside"],
  ["ip", "Client IP"],
  ["mail", "Mail; thicker is more"],
  ["spam", "Tagged as spam"],
  ["link", "Mail among contacts"],
];

/** @param {{ id: string, day: string, route: Route }} props */
export function Graph({ id, day, route }) {
  const { window = "1", limit = "50" } = route;
  /** @type {Loaded<Neighbourhood>} */
  const graph = useApi("account/graph", { id, day, window, limit });
  const tools = [
    h("span", { class: "muted shown" }, graph.data && summary(graph.data)),
    h(
      "span",
      { class: "push" },
      select("Days in the graph", window, WINDOWS, (chosen) =>
        go({ window: chosen }),
      ),
    ),
    select("Contacts in the graph", limit, LIMITS, (chosen) =>
      go({ limit: chosen }),
    ),
  ];
  return h(
    Panel,
    { title: "Neighbourhood", name: "graph", tools },
    whenLoaded(graph, (data) =>
      data.contacts.total === 0
        ? remark("It exchanged no mail in this time.")
        : h(Canvas, { id, data }),
    ),
  );
}

/** @param {{ id: string, data: Neighbourhood }} props */
function Canvas({ id, data }) {
  const container = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [detail, setDetail] = useState("");
  useEffect(() => {
    if (!container.current) {
      return undefined;
    }
    const drawing = draw(container.current, id, data);
    drawing.on("mouseover tap", "node, edge", (event) =>
      setDetail(event.target.data("detail")),
    );
    drawing.on("dbltap", "node[account]", (event) =>
      go({ account: event.target.data("account") }),
    );
    return () => drawing.destroy();
  }, [id, data]);
  return h(
    Fragment,
    null,
    h("div", {
      class: "canvas",
      ref: container,
      role: "img",
      "aria-label": `The graph of ${id}: ${summary(data)}`,
    }),
    h(
      "footer",
      null,
      h(
        "p",
        { class: "detail" },
        detail ||
          h(
            "span",
            { class: "muted" },
            "Point at a node for its numbers; double-click to open it. Drag to move, scroll to zoom.",
          ),
      ),
      h(
        "div",
        { class: "row muted" },
        LEGEND.map(([key, text]) => h("span", { class: `key ${key}` }, text)),
      ),
    ),
  );
}

/** @param {Neighbourhood} graph */
function summary({ contacts, ips }) {
  const people = share(contacts.shown.length, contacts.total, "contact");
  return ips.total === 0
    ? people
    : `${people} · ${share(ips.shown.length, ips.total, "IP")}`;
}
