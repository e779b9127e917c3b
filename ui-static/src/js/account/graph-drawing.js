// Draws a neighbourhood with Cytoscape: the account in the middle, its contacts on a ring.

import cytoscape from "cytoscape";
import { count, number } from "../format.js";

/** @import { Contact, Neighbourhood } from "../types.js" */

/** Beyond this many contacts, names would overlap until the view is zoomed in. */
const NAMES_THAT_FIT = 60;

const LONGEST_NAME = 28;

/**
 * @param {HTMLElement} container
 * @param {string} account
 * @param {Neighbourhood} graph
 * @returns {cytoscape.Core}
 */
export function draw(container, account, graph) {
  const drawing = cytoscape({
    container,
    elements: elements(account, graph),
    style: style(getComputedStyle(container)),
    layout: { name: "preset", padding: 16 },
    maxZoom: 4,
    minZoom: 0.1,
    boxSelectionEnabled: false,
  });
  // A small graph is not blown up to fill the panel.
  drawing.zoom(Math.min(drawing.zoom(), 1.1));
  drawing.center();
  return drawing;
}

/**
 * Elements get made-up ids, since an address can hold anything and could equal an IP.
 *
 * @param {string} account
 * @param {Neighbourhood} graph
 * @returns {cytoscape.ElementDefinition[]}
 */
function elements(account, { contacts, ips, links }) {
  const ring = contacts.shown.toSorted((a, b) =>
    place(a).localeCompare(place(b)),
  );
  const ids = new Map(ring.map((contact, i) => [contact.id, `contact${i}`]));
  const rows = Math.max(Math.ceil(ring.length / 2), 2);
  const height =
    Math.max(rows * 19, 220) * (ring.length > NAMES_THAT_FIT ? 0.9 : 1);
  const width = Math.max(height * 0.52, 210);
  return [
    {
      data: { id: "self", name: "", detail: account },
      classes: "self",
      position: { x: 0, y: 0 },
    },
    ...ring.flatMap((contact, i) => {
      // Even steps in height, down the right side and up the left, leave room for every name.
      const right = i < Math.ceil(ring.length / 2);
      const along =
        ((right ? i : i - Math.ceil(ring.length / 2)) + 0.5) / rows - 0.5;
      const x = width * Math.sqrt(1 - (1.94 * along) ** 2);
      const position = right
        ? { x, y: along * height }
        : { x: -x, y: -along * height };
      return contactElements(`contact${i}`, contact, position);
    }),
    ...ips.shown.flatMap((ip, i) => {
      const detail = `${ip.address}: ${deliveries(ip.count, ip.spam)} sent from this IP`;
      const position = {
        x: ((i % 6) - (Math.min(ips.shown.length, 6) - 1) / 2) * 105,
        y: -height / 2 - 34 * (1 + Math.floor(i / 6)),
      };
      return [
        {
          data: { id: `ip${i}`, name: ip.address, detail },
          classes: "ip",
          position,
        },
        {
          data: {
            source: "self",
            target: `ip${i}`,
            width: thickness(ip.count),
            detail,
          },
          classes: "ip",
        },
      ];
    }),
    ...links.map(({ from, to, count: total }) => ({
      data: {
        source: ids.get(from),
        target: ids.get(to),
        width: 1,
        detail: `${from} to ${to}: ${deliveries(total, 0)}`,
      },
      classes: "link",
    })),
  ];
}

/**
 * @param {string} id
 * @param {Contact} contact
 * @param {cytoscape.Position} position
 * @returns {cytoscape.ElementDefinition[]}
 */
function contactElements(id, contact, position) {
  const detail = `${contact.id}: was sent ${deliveries(contact.sent, contact.sentSpam)}; sent back ${deliveries(contact.received, contact.receivedSpam)}`;
  const name =
    contact.id.length > LONGEST_NAME
      ? `${contact.id.slice(0, LONGEST_NAME - 1)}…`
      : contact.id;
  const edges = [
    { source: "self", target: id, total: contact.sent, spam: contact.sentSpam },
    {
      source: id,
      target: "self",
      total: contact.received,
      spam: contact.receivedSpam,
    },
  ];
  return [
    {
      data: { id, account: contact.id, name, detail },
      classes: [
        contact.hosted ? "hosted" : "outside",
        position.x < 0 ? "left" : "right",
      ],
      position,
    },
    ...edges
      .filter(({ total }) => total > 0)
      .map(({ source, target, total, spam }) => ({
        data: { source, target, width: thickness(total), detail },
        classes: spam > 0 ? "spam" : "",
      })),
  ];
}

/**
 * Sorts hosted contacts together, those that wrote together, and then by domain.
 *
 * @param {Contact} contact
 */
function place({ id, hosted, received }) {
  return `${hosted ? 0 : 1} ${received > 0 ? 0 : 1} ${id.slice(id.lastIndexOf("@"))} ${id}`;
}

/**
 * @param {number} total
 * @param {number} spam
 */
function deliveries(total, spam) {
  return (
    count(total, "delivery", "deliveries") +
    (spam > 0 ? ` (${number(spam)} tagged)` : "")
  );
}

/** @param {number} total deliveries */
function thickness(total) {
  return Math.min(1 + 0.7 * Math.log2(total), 6);
}

/**
 * A canvas cannot use CSS, so the page's colours are read from it.
 *
 * @param {CSSStyleDeclaration} page
 * @returns {cytoscape.StylesheetJson}
 */
function style(page) {
  /** @param {string} name */
  const colour = (name) => page.getPropertyValue(`--${name}`).trim();
  /** @param {string} name */
  const line = (name) => ({
    "line-color": colour(name),
    "target-arrow-color": colour(name),
  });
  return [
    {
      selector: "node",
      style: {
        width: 12,
        height: 12,
        label: "data(name)",
        color: colour("text"),
        "font-size": 13,
        "font-family": page.fontFamily,
        "min-zoomed-font-size": 6,
        "text-valign": "center",
      },
    },
    {
      selector: "node.left",
      style: { "text-halign": "left", "text-margin-x": -5 },
    },
    {
      selector: "node.right",
      style: { "text-halign": "right", "text-margin-x": 5 },
    },
    {
      selector: "node.self",
      style: { width: 30, height: 30, "background-color": colour("text") },
    },
    {
      selector: "node.hosted",
      style: { "background-color": colour("accent") },
    },
    {
      selector: "node.outside",
      style: {
        "background-color": colour("panel"),
        "border-width": 2,
        "border-color": colour("muted"),
      },
    },
    {
      selector: "node.ip",
      style: {
        shape: "rectangle",
        "background-color": colour("caution"),
        "text-valign": "top",
        "text-margin-y": -3,
      },
    },
    {
      selector: "edge",
      style: {
        ...line("edge"),
        width: "data(width)",
        "curve-style": "bezier",
        "control-point-step-size": 14,
        "target-arrow-shape": "triangle",
        "arrow-scale": 0.8,
      },
    },
    {
      selector: "edge.spam",
      style: { ...line("danger"), "line-style": "dashed" },
    },
    {
      selector: "edge.link",
      style: {
        ...line("accent"),
        "curve-style": "unbundled-bezier",
        "control-point-distances": 24,
        opacity: 0.45,
      },
    },
    {
      selector: "edge.ip",
      style: {
        ...line("caution"),
        "target-arrow-shape": "none",
        opacity: 0.35,
      },
    },
  ];
}
