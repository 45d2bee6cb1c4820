/** What must be known of SQL text before H2 reads it. */
@NullMarked
package org.pjo.sql.internal.text;

import org.jspecify.annotations.NullMarked;
