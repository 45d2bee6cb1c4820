/** Turns a plan into operators over store cursors, and runs them. */
@NullMarked
package org.pjo.internal.query.run;

import org.jspecify.annotations.NullMarked;
