package org.pjo.enhancer.internal.weave;

/** Names that appear in the class files that the enhancer reads and writes. */
final class Names {
    static final String ENTITY = "Ljakarta/persistence/Entity;";
    static final String MAPPED_SUPERCLASS = "Ljakarta/persistence/MappedSuperclass;";
    static final String ENHANCED = "org/pjo/enhancer/Enhanced";
    static final String PERSISTABLE = "org/datanucleus/enhancement/Persistable";
    static final String WRITE_REPLACE = "writeReplace";
    static final String RETURNS_OBJECT = "()Ljava/lang/Object;";
    static final String SERIAL_VERSION = "serialVersionUID";
    static final String READ_PREFIX = "dnGet";
    static final String WRITE_PREFIX = "dnSet";

    private Names() {}

    static String dotted(String internalName) {
        return internalName.replace('/', '.');
    }
}
