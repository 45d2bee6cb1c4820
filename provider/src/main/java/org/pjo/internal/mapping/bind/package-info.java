/** Builds the model from what the application declares, and refuses what cannot work. */
@NullMarked
package org.pjo.internal.mapping.bind;

import org.jspecify.annotations.NullMarked;
