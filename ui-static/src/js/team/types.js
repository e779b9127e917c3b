// What the routes for users, tokens and the audit log answer with.

/**
 * @typedef {"viewer" | "analyst" | "admin"} Role
 * @typedef {{ user: string, role: Role }} Session
 * @typedef {{ name: string, role: Role, hasPassword: boolean }} User
 * @typedef {{ name: string, role: Role, createdBy: string, created: string, expires: string | null }} Token
 * @typedef {{ at: string, user: string, address: string, action: string, detail: string }} AuditEntry
 */

export {};
