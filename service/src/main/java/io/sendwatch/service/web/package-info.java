/** The HTTP API and the browser app's files: one routes class for each resource. */
@NullMarked
package io.sendwatch.service.web;

import org.jspecify.annotations.NullMarked;
