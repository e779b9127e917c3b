/** Tells the team when something needs them: webhooks, and a daily digest by mail. */
@NullMarked
package io.sendwatch.service.alerts;

import org.jspecify.annotations.NullMarked;
