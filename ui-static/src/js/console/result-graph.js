// The nodes and relationships of an answer, drawn with Cytoscape.

import cytoscape from "cytoscape";
import { Fragment, h } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { coloursOf } from "../colours.js";
import { count, share } from "../format.js";

/** @import { Drawing, Vertex } from "./types.js" */

const LONGEST_NAME = 32;

/** Square pixels in which a node's name seldom touches another's. */
const ROOM_FOR_A_NODE = 14_000;

const LEGEND = [
  "● Hosted account",
  "○ Outside account",
  "■ IP",
  "◆ Other node",
  "╌ Tagged as spam",
];

/** @param {{ graph: Drawing, pageOf: (account: string) => string }} props */
export function ResultGraph({ graph, pageOf }) {
  const container = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [detail, setDetail] = useState("");
  useEffect(() => {
    if (!container.current) {
      return undefined;
    }
    const drawing = draw(container.current, graph);
    drawing.on("mouseover tap", "node, edge", (event) =>
      setDetail(event.target.data("detail")),
    );
    drawing.on("dbltap", "node[account]", (event) => {
      location.hash = pageOf(event.target.data("account"));
    });
    return () => drawing.destroy();
  }, [graph]);
  const summary = `${share(graph.nodes.length, graph.total, "node")}, ${count(graph.edges.length, "relationship")}`;
  return h(
    Fragment,
    null,
    h("div", {
      class: "console-canvas",
      ref: container,
      role: "img",
      "aria-label": `${summary}. The table has the same as text.`,
    }),
    h(
      "footer",
      { class: "padded" },
      h(
        "p",
        { class: detail ? "address" : "muted" },
        detail ||
          "Point at a node or a line for its properties; double-click an account to open it.",
      ),
      h(
        "div",
        { class: "row muted" },
        LEGEND.map((key) => h("span", null, key)),
        h("span", { class: "push" }, summary),
      ),
    ),
  );
}

/**
 * @param {HTMLElement} container
 * @param {Drawing} graph
 */
function draw(container, { nodes, edges }) {
  const drawing = cytoscape({
    container,
    elements: [
      ...nodes.map(element),
      ...edges.map(({ from, to, type, properties }) => ({
        data: {
          source: from,
          target: to,
          detail: `${type} ${JSON.stringify(properties)}`,
        },
        classes: properties.spam ? "spam" : "",
      })),
    ],
    style: style(getComputedStyle(container)),
    // The forces start from a circle, not from chance, so that a result looks alike each time.
    layout: { name: "circle" },
    minZoom: 0.1,
    maxZoom: 4,
    boxSelectionEnabled: false,
  });
  // The layout is stretched to the panel's shape, since names are wide and so is the panel.
  const shape = container.clientWidth / container.clientHeight;
  const height = Math.sqrt((nodes.length * ROOM_FOR_A_NODE) / shape);
  drawing
    .layout({
      boundingBox: { x1: 0, y1: 0, w: height * shape, h: height },
      name: "cose",
      animate: false,
      numIter: 300,

      idealEdgeLength: () => 70,
    })
    .run();
  // A small graph is not blown up to fill the panel.
  drawing.zoom(Math.min(drawing.zoom(), 1.1));
  drawing.center();
  return drawing;
}

/**
 * @param {Vertex} node
 * @returns {cytoscape.ElementDefinition}
 */
function element({ id, label, properties }) {
  const isAccount = label === "Account";
  const name = String(
    (isAccount ? properties.id : properties.address) ??
      `${label} ${properties.kind ?? properties.day ?? properties.date ?? ""}`,
  );
  return {
    data: {
      id,
      name:
        name.length > LONGEST_NAME
          ? `${name.slice(0, LONGEST_NAME - 1)}…`
          : name,
      detail: `${label} ${JSON.stringify(properties)}`,
      ...(isAccount && { account: name }),
    },
    classes: isAccount
      ? properties.hosted
        ? "hosted"
        : "outside"
      : label === "IP"
        ? "ip"
        : "",
  };
}

/**
 * @param {CSSStyleDeclaration} page
 * @returns {cytoscape.StylesheetJson}
 */
function style(page) {
  const colour = coloursOf(page);
  return [
    {
      selector: "node",
      style: {
        shape: "diamond",
        width: 14,
        height: 14,
        "background-color": colour("good"),
        label: "data(name)",
        color: colour("text"),
        "font-size": 12,
        "font-family": page.fontFamily,
        "min-zoomed-font-size": 6,
        "text-margin-y": -3,
        "text-outline-color": colour("panel"),
        "text-outline-width": 2,
      },
    },
    {
      selector: "node.hosted",
      style: { shape: "ellipse", "background-color": colour("accent") },
    },
    {
      selector: "node.outside",
      style: {
        shape: "ellipse",
        "background-color": colour("panel"),
        "border-width": 2,
        "border-color": colour("muted"),
      },
    },
    {
      selector: "node.ip",
      style: { shape: "rectangle", "background-color": colour("caution") },
    },
    {
      selector: "edge",
      style: {
        width: 1.5,
        "curve-style": "bezier",
        "control-point-step-size": 14,
        "line-color": colour("edge"),
        "target-arrow-color": colour("edge"),
        "target-arrow-shape": "triangle",
        "arrow-scale": 0.8,
      },
    },
    {
      selector: "edge.spam",
      style: {
        "line-style": "dashed",
        "line-color": colour("danger"),
        "target-arrow-color": colour("danger"),
      },
    },
  ];
}
