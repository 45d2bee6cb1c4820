package org.pjo.spring.library;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A bean that a listener and a converter ask for. */
public class Journal {
    public final List<String> entries = new CopyOnWriteArrayList<>();

    String prefix() {
        return "ISBN ";
    }
}
