// The shapes that the API answers with. docs/api.md describes them.

/**
 * @typedef {object} Day
 * @property {string} date
 * @property {number} deliveries
 * @property {{ model: string, description: string, suspects: number } | null} ranking
 * @property {boolean} stale
 */

/** @typedef {{ domains: string[], demo: boolean, days: Day[] }} Overview */

/**
 * @typedef {object} Suspect
 * @property {number} rank
 * @property {string} account
 * @property {number} score
 * @property {boolean} tagged
 * @property {string | null} label
 * @property {string | null} labelDay
 * @property {string[]} reasons
 * @property {number} deliveries
 */

/** @typedef {{ key: string, title: string, description: string, day: number | null, week: number | null }} Feature */

/** @typedef {{ day: string, kind: string, author: string, note: string, at: string }} Label */

/**
 * @typedef {object} AccountPage
 * @property {{ id: string, hosted: boolean, firstTagged: string | null }} account
 * @property {Suspect | null} suspect
 * @property {Feature[]} features
 * @property {Label[]} labels
 */

/** @typedef {{ id: string, hosted: boolean, sent: number, sentSpam: number, received: number, receivedSpam: number }} Contact */

/**
 * @typedef {object} Neighbourhood
 * @property {{ total: number, shown: Contact[] }} contacts
 * @property {{ total: number, shown: { address: string, count: number, spam: number }[] }} ips
 * @property {{ from: string, to: string, count: number }[]} links
 */

/** @typedef {{ time: string, sender: string, recipient: string, ip: string | null, outcome: string | null, verdict: string | null, failure: string | null }} Delivery */

/** @typedef {{ total: number, spam: number, failed: number, first: Delivery[] }} Deliveries */

/** @typedef {{ lines: number, skipped: number, deliveries: number, newDeliveries: number, days: string[], leftOut: string[], warnings: string[] }} Ingested */

export {};
