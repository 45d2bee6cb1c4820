/** Small durable commits on one and on several threads, beside a bare write and flush on the same disk. */
@NullMarked
package org.pjo.bench.commit;

import org.jspecify.annotations.NullMarked;
