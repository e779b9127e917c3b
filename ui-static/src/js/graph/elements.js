// Turns a neighbourhood into Cytoscape's nodes and edges.

import { count, number } from "../format.js";

/** @import { ElementDefinition } from "cytoscape" */
/** @import { Contact, Group, Neighbourhood } from "../types.js" */

export const SELF = "self";

const LONGEST_NAME = 22;

/**
 * Ids are prefixed, since an address can hold anything.
 *
 * @param {string} address
 */
export function contactId(address) {
  return `contact ${address}`;
}

/** @param {string} key */
export function groupId(key) {
  return `group ${key}`;
}

/**
 * A group is drawn with a spoke for each member, up to a number that grows with its size, so that a
 * list of strangers looks like the star that it is.
 *
 * @param {Group} group
 * @returns {string[]} their ids
 */
export function spokesOf({ key, size }) {
  return Array.from(
    { length: Math.min(size, Math.round(3 + 5 * Math.log10(size))) },
    (_, i) => `spoke ${i} ${key}`,
  );
}

/**
 * @param {string} account
 * @param {Neighbourhood} graph
 * @returns {ElementDefinition[]}
 */
export function elementsOf(account, { nodes, groups, links }) {
  const ownDomain = account.slice(account.lastIndexOf("@"));
  const linked = new Set(
    links.flatMap(({ from, to }) => [`${from} ${to}`, `${to} ${from}`]),
  );
  return [
    { data: { id: SELF, name: "", detail: account }, classes: "self" },
    ...nodes.flatMap((contact) => contactElements(contact, ownDomain, linked)),
    ...groups.flatMap(groupElements),
    ...links.map(({ from, to, count: total }) =>
      edge(
        contactId(from),
        contactId(to),
        "link",
        `${from} to ${to}: ${deliveries(total, 0)}`,
      ),
    ),
  ];
}

/**
 * @param {Contact} contact
 * @param {string} ownDomain is left out of names
 * @param {Set<string>} linked
 * @returns {ElementDefinition[]}
 */
function contactElements(
  { id, hosted, sent, sentSpam, received, receivedSpam, group, via },
  ownDomain,
  linked,
) {
  const short = id.endsWith(ownDomain) ? id.slice(0, -ownDomain.length) : id;
  const name =
    short.length > LONGEST_NAME
      ? `${short.slice(0, LONGEST_NAME - 1)}…`
      : short;
  const detail = via
    ? `${id}: a contact of ${via}`
    : `${id}: was sent ${deliveries(sent, sentSpam)}; sent back ${deliveries(received, receivedSpam)}`;
  const node = {
    data: { id: contactId(id), account: id, name, detail },
    classes: `${hosted ? "hosted" : "outside"} ${via ? "further" : group === null ? "" : "member"}`,
  };
  if (via) {
    return linked.has(`${via} ${id}`)
      ? [node]
      : [node, edge(contactId(via), contactId(id), "link", detail)];
  }
  const classes = [
    sent > 0 && "out",
    received > 0 && "in",
    sentSpam > 0 && "spam",
  ]
    .filter(Boolean)
    .join(" ");
  return [
    node,
    edge(
      group === null ? SELF : groupId(group),
      contactId(id),
      classes,
      detail,
      sent + received,
    ),
  ];
}

/**
 * @param {Group} group
 * @returns {ElementDefinition[]}
 */
function groupElements(group) {
  const { key, size, domains, sent, spam, expanded } = group;
  const what =
    key === "+"
      ? "more contacts"
      : key === "*"
        ? `in ${count(domains, "other domain")}`
        : `at ${key}`;
  const name = `${number(size)} ${what}`;
  const detail = `${name}${key === "+" ? "" : ", none of whom wrote back"}: ${deliveries(sent, spam)}`;
  const tone = spam > 0 ? "spam" : "";
  return [
    {
      data: {
        id: groupId(key),
        group: key,
        name,
        detail,
        size: 12 + 5 * Math.log10(size),
      },
      classes: `group ${expanded ? "expanded" : ""}`,
    },
    edge(SELF, groupId(key), `out ${tone}`, detail, 2),
    ...(key === "+" ? [] : spokesOf(group)).flatMap((id) => [
      {
        data: { id, name: "", detail },
        classes: "spoke",
        grabbable: false,
        selectable: false,
      },
      edge(SELF, id, `spoke ${tone}`, detail),
    ]),
  ];
}

/**
 * @param {string} source
 * @param {string} target
 * @param {string} classes
 * @param {string} detail
 * @param {number} [total] deliveries
 * @returns {ElementDefinition}
 */
function edge(source, target, classes, detail, total = 1) {
  return {
    data: {
      id: JSON.stringify([source, target]),
      source,
      target,
      detail,
      width: Math.min(1 + 0.5 * Math.log2(total), 4),
    },
    classes,
  };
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
