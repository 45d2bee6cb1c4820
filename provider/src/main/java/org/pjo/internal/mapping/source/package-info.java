/** What the application declares: annotations, overlaid by mapping files that are read as the same annotations. */
@NullMarked
package org.pjo.internal.mapping.source;

import org.jspecify.annotations.NullMarked;
