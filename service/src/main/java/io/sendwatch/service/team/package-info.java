/**
 * Who may use Sendwatch, and what they did: users, tokens and the audit log, all kept outside the
 * graph.
 */
@NullMarked
package io.sendwatch.service.team;

import org.jspecify.annotations.NullMarked;
