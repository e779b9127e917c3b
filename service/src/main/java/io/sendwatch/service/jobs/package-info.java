/** Work that both the command line and the API start. */
@NullMarked
package io.sendwatch.service.jobs;

import org.jspecify.annotations.NullMarked;
