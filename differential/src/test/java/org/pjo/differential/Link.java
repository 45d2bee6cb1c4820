package org.pjo.differential;

/**
 * An association or an element collection.
 *
 * @param target the entity, or null for values
 * @param element the kind of the values, or null for entities and for addresses
 */
record Link(String path, Form form, String target, Kind element) {
    enum Form {
        ONE,
        INVERSE_ONE,
        BAG,
        LIST,
        MAP
    }

    boolean isPlural() {
        return form != Form.ONE && form != Form.INVERSE_ONE;
    }

    Link under(String prefix) {
        return new Link(prefix.isEmpty() ? path : prefix + "." + path, form, target, element);
    }
}
