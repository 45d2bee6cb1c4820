/** The benchmark's entities and their seeded contents, the same for every provider. */
@NullMarked
package org.pjo.bench.model;

import org.jspecify.annotations.NullMarked;
