/** Checks, computed defaults and generated columns, for the writes that do not pass through H2. */
@NullMarked
package org.pjo.sql.internal.rule;

import org.jspecify.annotations.NullMarked;
