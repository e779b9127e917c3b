/** Whether a site is well: readiness, metrics, and the checks of {@code doctor}. */
@NullMarked
package io.sendwatch.service.health;

import org.jspecify.annotations.NullMarked;
