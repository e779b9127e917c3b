/** The command line: a class for each command, and mixins for the options they share. */
@NullMarked
package io.sendwatch.service.cli;

import org.jspecify.annotations.NullMarked;
