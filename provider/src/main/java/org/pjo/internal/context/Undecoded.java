package org.pjo.internal.context;

import org.pjo.internal.context.layout.FlatReader;

/** Some instances that a {@link FlatLoader} has made, whose fields are still to be set. */
interface Undecoded {

    /** Touches nothing but these instances, what is known of them and the reader, so any thread can run it. */
    void decode(FlatReader with);

    /** Makes the context forget the instances. */
    void forget();
}
