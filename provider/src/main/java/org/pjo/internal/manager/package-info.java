/** Starts a unit, and is the face of the Jakarta Persistence API over its parts. */
@NullMarked
package org.pjo.internal.manager;

import org.jspecify.annotations.NullMarked;
