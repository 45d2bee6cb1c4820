/** A step of PJO's own build, which no application gets. */
@NullMarked
package org.pjo.padder;

import org.jspecify.annotations.NullMarked;
