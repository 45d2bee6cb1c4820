/** What a server does: short requests, each with an entity manager of its own. */
@NullMarked
package org.pjo.bench.requests;

import org.jspecify.annotations.NullMarked;
