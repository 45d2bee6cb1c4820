package org.pjo.internal.mapping.source;

import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Basic;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ExcludeDefaultListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyClass;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MapKeyTemporal;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Temporal;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which annotation each element of a mapping file stands for. */
@SuppressWarnings("deprecation") // Temporal is deprecated, and applications still use it.
final class XmlVocabulary {
    /** Definitions whose names are global to the unit. */
    static final Map<String, Class<? extends Annotation>> GLOBAL = byElement(List.of(
            SequenceGenerator.class,
            TableGenerator.class,
            NamedQuery.class,
            NamedNativeQuery.class,
            NamedStoredProcedureQuery.class,
            SqlResultSetMapping.class));

    static final Map<String, Class<? extends Annotation>> CLASS_KINDS =
            byElement(List.of(Entity.class, MappedSuperclass.class, Embeddable.class));

    static final Map<String, Class<? extends Annotation>> ON_CLASS = byElement(List.of(
            jakarta.persistence.Table.class,
            SecondaryTable.class,
            PrimaryKeyJoinColumn.class,
            IdClass.class,
            Inheritance.class,
            DiscriminatorValue.class,
            DiscriminatorColumn.class,
            ExcludeDefaultListeners.class,
            ExcludeSuperclassListeners.class,
            AttributeOverride.class,
            AssociationOverride.class,
            Convert.class,
            NamedEntityGraph.class));

    static final Map<String, Class<? extends Annotation>> ATTRIBUTE_KINDS = byElement(List.of(
            Id.class,
            EmbeddedId.class,
            Basic.class,
            Version.class,
            ManyToOne.class,
            OneToMany.class,
            OneToOne.class,
            ManyToMany.class,
            ElementCollection.class,
            Embedded.class,
            Transient.class));

    static final Map<String, Class<? extends Annotation>> ON_ATTRIBUTE = onAttribute();

    static final Map<String, Class<? extends Annotation>> CALLBACKS = byElement(List.of(
            PrePersist.class,
            PostPersist.class,
            PreUpdate.class,
            PostUpdate.class,
            PreRemove.class,
            PostRemove.class,
            PostLoad.class));

    private XmlVocabulary() {}

    private static Map<String, Class<? extends Annotation>> onAttribute() {
        Map<String, Class<? extends Annotation>> types = byElement(List.of(
                Column.class,
                GeneratedValue.class,
                SequenceGenerator.class,
                TableGenerator.class,
                Temporal.class,
                Enumerated.class,
                Lob.class,
                Convert.class,
                AttributeOverride.class,
                AssociationOverride.class,
                JoinColumn.class,
                PrimaryKeyJoinColumn.class,
                jakarta.persistence.ForeignKey.class,
                JoinTable.class,
                CollectionTable.class,
                OrderBy.class,
                OrderColumn.class,
                MapKey.class,
                MapKeyClass.class,
                MapKeyTemporal.class,
                MapKeyEnumerated.class,
                MapKeyColumn.class,
                MapKeyJoinColumn.class));
        types.put("map-key-convert", Convert.class);
        types.put("map-key-attribute-override", AttributeOverride.class);
        types.put("primary-key-foreign-key", jakarta.persistence.ForeignKey.class);
        types.put("map-key-foreign-key", jakarta.persistence.ForeignKey.class);
        return types;
    }

    private static Map<String, Class<? extends Annotation>> byElement(List<Class<? extends Annotation>> types) {
        Map<String, Class<? extends Annotation>> byElement = new HashMap<>();
        for (Class<? extends Annotation> type : types) {
            byElement.put(XmlAnnotation.hyphenate(type.getSimpleName()), type);
        }
        return byElement;
    }
}
