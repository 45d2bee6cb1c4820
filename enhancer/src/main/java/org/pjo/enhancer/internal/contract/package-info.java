/** What enhanced classes ask of the provider, beyond DataNucleus's contract. */
@NullMarked
package org.pjo.enhancer.internal.contract;

import org.jspecify.annotations.NullMarked;
