/** Keeps the store's catalog in step with a mapping: creates, binds, validates, truncates and drops. */
@NullMarked
package org.pjo.internal.schema;

import org.jspecify.annotations.NullMarked;
