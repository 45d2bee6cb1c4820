package org.pjo.internal.mapping.bind;

import java.util.HashMap;
import java.util.Map;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.Discriminator;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MapKeyMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.ToOneAttribute;

/** Refuses two attributes that write one column, since one of the two values would be lost. */
final class ColumnWriters {
    private final EntityMapping entity;
    private final Map<MappedColumn, String> inserters = new HashMap<>();
    private final Map<MappedColumn, String> updaters = new HashMap<>();

    private ColumnWriters(EntityMapping entity) {
        this.entity = entity;
    }

    static void check(EntityMapping entity) {
        ColumnWriters writers = new ColumnWriters(entity);
        Discriminator discriminator = entity.discriminator();
        if (discriminator != null && !entity.id().columns().contains(discriminator.column())) {
            writers.claim(discriminator.column(), "the discriminator", true, false);
        }
        entity.attributes().forEach(attribute -> writers.visit(attribute, attribute.name()));
    }

    private void visit(Attribute attribute, String path) {
        if (attribute instanceof BasicAttribute basic) {
            claim(basic.column(), "'" + path + "'", basic.insertable(), basic.updatable());
        } else if (attribute instanceof EmbeddedAttribute embedded) {
            embedded.embeddable().attributes().forEach(inner -> visit(inner, path + "." + inner.name()));
        } else if (attribute instanceof ToOneAttribute toOne) {
            for (int i = 0; i < toOne.columns().size(); i++) {
                claim(toOne.columns().get(i), "'" + path + "'", toOne.insertable(i), toOne.updatable(i));
            }
        } else if (attribute instanceof ElementCollectionAttribute values) {
            values.toSource().columns().forEach(column -> claim(column, "the owner of '" + path + "'", true, false));
            visit(values.element(), path);
            if (values.mapKey() instanceof MapKeyMapping.Stored stored) {
                visit(stored.key(), "key(" + path + ")");
            }
        }
    }

    private void claim(MappedColumn column, String writer, boolean inserts, boolean updates) {
        String other = inserts ? inserters.put(column, writer) : null;
        if (other == null && updates) {
            other = updaters.put(column, writer);
        }
        if (other != null) {
            throw Binding.refuse(
                    entity.javaType(),
                    "both " + other + " and " + writer + " write the column " + column
                            + ". Give one of them another column, with @AttributeOverride if it is embedded, or mark it"
                            + " insertable = false, updatable = false.");
        }
    }
}
