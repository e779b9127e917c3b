// Where each node goes. The same neighbourhood always gets the same places, and what is expanded
// goes beside what it came from without moving anything else.

import { SELF, contactId, groupId, spokesOf } from "./elements.js";

/** @import { Position } from "cytoscape" */
/** @import { Contact, Group, Neighbourhood } from "../types.js" */

const SPOKE_LENGTH = 170;

/** Panels are wider than high, and names are too. */
const STRETCH = 1.45;

const STEPS = 200;

/**
 * @param {Neighbourhood} graph
 * @param {Map<string, Position>} kept the places of what is on screen already
 * @returns {Map<string, Position>} by element id
 */
export function layOut({ nodes, groups, links }, kept) {
  const regular = nodes.filter(
    ({ group, via }) => group === null && via === null,
  );
  const star = groups.filter(({ key }) => key !== "+");
  const places = mesh(regular, links, star.length > 0);
  places.set(SELF, { x: 0, y: 0 });
  spread(star, regular.length > 0, places);
  const lowest = Math.max(...[...places.values()].map(({ y }) => y));
  places.set(groupId("+"), { x: -SPOKE_LENGTH / 2, y: lowest + 40 });
  kept.forEach((place, id) => places.set(id, place));
  const unplaced = nodes.filter(({ id }) => !places.has(contactId(id)));
  for (const [parent, children] of Map.groupBy(unplaced, parentOf)) {
    (children[0]?.via === null ? column : fan)(
      places.get(parent) ?? { x: 0, y: 1 },
      children,
      places,
    );
  }
  return places;
}

/** @param {Contact} contact */
function parentOf({ group, via }) {
  return via === null ? groupId(group ?? "") : contactId(via);
}

/**
 * Contacts push each other away and mail between them pulls them together, so circles of people who
 * know each other show as clumps.
 *
 * @param {Contact[]} contacts
 * @param {Neighbourhood["links"]} links
 * @param {boolean} leftOnly whether the right side is kept for a star
 * @returns {Map<string, Position>}
 */
function mesh(contacts, links, leftOnly) {
  const radius = Math.max(110, 31 * Math.sqrt(contacts.length));
  const centre = { x: leftOnly ? -radius - 10 : 0, y: 0 };
  // A sunflower's spiral is an even start that needs no chance.
  const places = new Map(
    contacts.map(({ id }, i) => [
      contactId(id),
      toward(centre, i * 2.4, radius * Math.sqrt((i + 1) / contacts.length)),
    ]),
  );
  const pairs = links.flatMap(({ from, to }) => {
    const [a, b] = [places.get(contactId(from)), places.get(contactId(to))];
    return a && b ? [{ a, b }] : [];
  });
  const points = [...places.values()];
  const pull = 0.05 / Math.max(1, Math.sqrt(pairs.length / points.length));
  for (let step = 0; step < STEPS; step++) {
    const heat = 1 - step / STEPS;
    for (const { a, b } of pairs) {
      approach(a, b, pull * heat);
      approach(b, a, pull * heat);
    }
    for (const point of points) {
      approach(point, centre, 0.012 * heat);
      for (const other of [{ x: 0, y: 0 }, ...points]) {
        const squared = (point.x - other.x) ** 2 + (point.y - other.y) ** 2;
        approach(
          point,
          other,
          -Math.min(
            0.5,
            (heat * 14 + 4) / (squared + 1) + (squared < 42 ** 2 ? 0.06 : 0),
          ),
        );
      }
    }
  }
  points.forEach((point) => (point.x *= STRETCH));
  return places;
}

/**
 * Shares a circle, or its right side, among the groups and their spokes.
 *
 * @param {Group[]} groups
 * @param {boolean} rightOnly
 * @param {Map<string, Position>} places
 */
function spread(groups, rightOnly, places) {
  const arc = Math.PI * (rightOnly ? 0.95 : 2);
  const step = Math.min(
    0.16,
    arc / groups.reduce((sum, group) => sum + spokesOf(group).length + 4, 0),
  );
  let angle =
    (-step *
      groups.reduce((sum, group) => sum + spokesOf(group).length + 4, 0)) /
    2;
  for (const group of groups) {
    const spokes = spokesOf(group);
    places.set(
      groupId(group.key),
      stretched(angle + ((spokes.length + 4) * step) / 2, SPOKE_LENGTH + 45),
    );
    spokes.forEach((id, i) =>
      places.set(id, stretched(angle + (i + 2.5) * step, SPOKE_LENGTH)),
    );
    angle += (spokes.length + 4) * step;
  }
}

/**
 * Lists a group's members to the right of all that is there, where their names have room.
 *
 * @param {Position} parent
 * @param {Contact[]} members
 * @param {Map<string, Position>} places
 */
function column(parent, members, places) {
  const x = Math.max(...[...places.values()].map((place) => place.x)) + 200;
  members.forEach(({ id }, i) =>
    places.set(contactId(id), {
      x,
      y: parent.y / 4 + (i - (members.length - 1) / 2) * 17,
    }),
  );
}

/**
 * Puts a contact's own contacts on an arc beyond it, as seen from the centre.
 *
 * @param {Position} parent
 * @param {Contact[]} further
 * @param {Map<string, Position>} places
 */
function fan(parent, further, places) {
  const outward = Math.atan2(parent.y, parent.x);
  const distance = 50 + 7 * further.length;
  further.forEach(({ id }, i) =>
    places.set(
      contactId(id),
      toward(
        parent,
        outward + ((i - (further.length - 1) / 2) * 30) / distance,
        distance,
      ),
    ),
  );
}

/**
 * @param {number} angle
 * @param {number} distance from the centre
 */
function stretched(angle, distance) {
  return {
    x: STRETCH * distance * Math.cos(angle),
    y: distance * Math.sin(angle),
  };
}

/**
 * @param {Position} from
 * @param {number} angle
 * @param {number} distance
 */
function toward(from, angle, distance) {
  return {
    x: from.x + distance * Math.cos(angle),
    y: from.y + distance * Math.sin(angle),
  };
}

/**
 * @param {Position} point is moved
 * @param {Position} target
 * @param {number} share of the way; negative moves away
 */
function approach(point, target, share) {
  point.x += (target.x - point.x) * share;
  point.y += (target.y - point.y) * share;
}
