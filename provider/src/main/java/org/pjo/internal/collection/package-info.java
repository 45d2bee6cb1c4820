/** Collections and maps that read their content when it is first needed. */
@NullMarked
package org.pjo.internal.collection;

import org.jspecify.annotations.NullMarked;
