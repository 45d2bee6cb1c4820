/** The {@code pjo} command. Its interface is its command line: results on standard output, all else on standard error. */
@NullMarked
package org.pjo.cli.internal;

import org.jspecify.annotations.NullMarked;
