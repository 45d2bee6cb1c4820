/** Where the time goes, from Flight Recorder's samples. */
@NullMarked
package org.pjo.bench.breakdown;

import org.jspecify.annotations.NullMarked;
