/** What PJO's queries offer beyond the specification. */
@NullMarked
package org.pjo.query;

import org.jspecify.annotations.NullMarked;
