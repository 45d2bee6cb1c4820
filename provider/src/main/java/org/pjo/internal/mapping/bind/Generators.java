package org.pjo.internal.mapping.bind;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.source.Annotations;
import org.pjo.internal.mapping.source.Sources;
import org.pjo.internal.text.Suggestions;
import org.pjo.internal.type.BasicTypes;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/** Finds the generator of each generated id, and makes the tables and sequences that it needs. */
final class Generators {
    private static final int DEFAULT_ALLOCATION = 50;

    private final Binding binding;
    private final Map<String, Annotation> named = new LinkedHashMap<>();

    Generators(Binding binding) {
        this.binding = binding;
        Sources sources = binding.sources;
        collect(sources.globals());
        for (Class<?> type : sources.classes()) {
            collect(sources.on(type));
        }
        for (EntityDraft entity : binding.entities.values()) {
            entity.ownClasses().forEach(type -> collect(sources.on(type)));
            entity.members.forEach(member -> collect(member.annotations()));
            collect(sources.onPackageOf(entity.mapping.javaType()));
        }
    }

    private void collect(Annotations annotations) {
        for (Annotation annotation : annotations.all()) {
            String name = nameOf(annotation);
            if (name != null && !name.isEmpty()) {
                named.merge(
                        name,
                        annotation,
                        (first, second) -> Sources.isFromXml(second) && !Sources.isFromXml(first) ? second : first);
            }
        }
    }

    private static @Nullable String nameOf(Annotation annotation) {
        if (annotation instanceof SequenceGenerator sequence) {
            return sequence.name();
        }
        if (annotation instanceof TableGenerator table) {
            return table.name();
        }
        boolean generic = annotation.annotationType().getName().equals("org.hibernate.annotations.GenericGenerator");
        return generic ? (String) Annotations.valueOf(annotation, "name") : null;
    }

    @Nullable
    IdGenerator of(Place place, Attribute attribute) {
        GeneratedValue declared = place.annotations().get(GeneratedValue.class);
        boolean uuid = HibernateAnnotations.has(place.annotations(), "UuidGenerator");
        if (declared == null && !uuid) {
            return null;
        }
        if (!(attribute instanceof BasicAttribute basic)) {
            throw place.refuse("only a basic id can be generated. Remove @GeneratedValue, and assign the id.");
        }
        IdGenerator generator =
                declared == null || uuid ? HibernateAnnotations.uuids(place) : choose(place, declared, basic);
        Class<?> type = basic.type().javaType();
        boolean suits = generator instanceof IdGenerator.RandomUuid
                ? type == UUID.class || type == String.class
                : Number.class.isAssignableFrom(type)
                        || (type == String.class && !(generator instanceof IdGenerator.Identity));
        if (!suits) {
            throw place.refuse("its generator cannot make a " + type.getSimpleName()
                    + ". Use an integer type, or a UUID or String with GenerationType.UUID.");
        }
        if (generator instanceof IdGenerator.Identity) {
            // One counter serves a whole hierarchy, so that ids differ between the tables of its classes.
            String sequence = place.draft().mapping.root().table().name() + "_"
                    + basic.column().name() + "_IDENTITY";
            ColumnDefinition column = basic.column().definition();
            basic.column()
                    .redefine(column.withSequence(sequence)
                            .withType(column.type().isInteger() ? column.type() : ColumnType.BIGINT));
        }
        return generator;
    }

    private IdGenerator choose(Place place, GeneratedValue declared, BasicAttribute id) {
        GenerationType strategy = declared.strategy();
        if (strategy == GenerationType.IDENTITY) {
            return new IdGenerator.Identity();
        }
        Annotation definition = strategy == GenerationType.UUID ? null : find(place, declared);
        String table = place.draft().mapping.root().table().name();
        if (definition instanceof SequenceGenerator sequence) {
            String fallback = sequence.name().isEmpty() ? table + "_SEQ" : sequence.name();
            return new IdGenerator.FromSequence(
                    binding.name(sequence.sequenceName(), fallback),
                    sequence.initialValue(),
                    allocation(place, sequence.allocationSize()));
        }
        if (definition instanceof TableGenerator counters) {
            return fromTable(place, counters, table);
        }
        if (definition != null) {
            return generic(place, definition);
        }
        String slip =
                declared.generator().isEmpty() ? "" : Suggestions.didYouMean(declared.generator(), named.keySet());
        if (!slip.isEmpty()) {
            Binding.warn(place + " names the generator '" + declared.generator()
                    + "', which is not declared, so it gets a default one." + slip);
        }
        boolean text = id.type().javaType() == UUID.class || id.type().javaType() == String.class;
        if (strategy == GenerationType.UUID || (strategy == GenerationType.AUTO && text)) {
            return new IdGenerator.RandomUuid(false);
        }
        if (strategy == GenerationType.TABLE) {
            return counter(
                    place,
                    binding.name(declared.generator(), "hibernate_sequences"),
                    "",
                    "",
                    "default",
                    0,
                    DEFAULT_ALLOCATION);
        }
        if (binding.hibernate.oneSequence() && declared.generator().isEmpty()) {
            return new IdGenerator.FromSequence(HibernateSettings.SHARED_SEQUENCE, 1, 1);
        }
        return new IdGenerator.FromSequence(binding.name(declared.generator(), table + "_SEQ"), 1, DEFAULT_ALLOCATION);
    }

    /** Looks on the attribute, then on its classes, then in the unit, then on the package. XML outranks them all. */
    private @Nullable Annotation find(Place place, GeneratedValue declared) {
        EntityDraft root = binding.draftOf(place.draft().mapping.root());
        boolean unnamed = declared.generator().isEmpty();
        String wanted = unnamed ? root.mapping.name() : declared.generator();
        Annotation global = named.get(wanted);
        if (global != null && Sources.isFromXml(global)) {
            return global;
        }
        List<Annotation> near = new ArrayList<>(place.annotations().all());
        for (int i = root.lineage.size() - 1; i >= 0; i--) {
            near.addAll(binding.sources.on(root.lineage.get(i)).all());
        }
        for (Annotation annotation : near) {
            String name = nameOf(annotation);
            if (name != null && wanted.equals(name.isEmpty() ? root.mapping.name() : name)) {
                return annotation;
            }
        }
        if (global != null || !unnamed) {
            return global != null ? global : namedAfterEntity(wanted);
        }
        near.removeIf(annotation -> nameOf(annotation) == null);
        binding.sources.onPackageOf(root.mapping.javaType()).all().stream()
                .filter(annotation -> "".equals(nameOf(annotation)))
                .forEach(near::add);
        return near.stream()
                .filter(annotation -> annotation instanceof TableGenerator
                        ? declared.strategy() != GenerationType.SEQUENCE
                        : declared.strategy() != GenerationType.TABLE)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Annotation namedAfterEntity(String name) {
        return binding.entities.values().stream()
                .filter(entity -> entity.mapping.name().equals(name))
                .flatMap(entity -> Stream.concat(
                        entity.annotations.all().stream(),
                        entity.members.stream().flatMap(member -> member.annotations().all().stream())))
                .filter(annotation -> "".equals(nameOf(annotation)))
                .findFirst()
                .orElse(null);
    }

    private static IdGenerator generic(Place place, Annotation definition) {
        String strategy = String.valueOf(Annotations.valueOf(definition, "strategy"));
        Object type = Annotations.valueOf(definition, "type");
        if (type instanceof Class<?> generator && !generator.isInterface()) {
            strategy = generator.getName();
        }
        return switch (strategy) {
            case "uuid2", "org.hibernate.id.UUIDGenerator" -> new IdGenerator.RandomUuid(false);
            case "native", "identity", "increment" -> new IdGenerator.Identity();
            default ->
                throw place.refuse("PJO does not have Hibernate's generator '" + strategy
                        + "'. Use a standard GenerationType, or assign the id in a @PrePersist method.");
        };
    }

    private IdGenerator fromTable(Place place, TableGenerator declared, String entityTable) {
        return counter(
                place,
                binding.name(declared.table(), declared.name().isEmpty() ? "hibernate_sequences" : declared.name()),
                declared.pkColumnName(),
                declared.valueColumnName(),
                declared.pkColumnValue().isEmpty() ? entityTable : declared.pkColumnValue(),
                declared.initialValue(),
                allocation(place, declared.allocationSize()));
    }

    private IdGenerator counter(
            Place place, String tableName, String keyName, String valueName, String key, long initial, int allocation) {
        MappedTable table = binding.table(tableName, true);
        // Hibernate applies no naming strategy to these two columns.
        MappedColumn keyColumn = table.add(
                ColumnDefinition.of(Binding.verbatim(keyName, "sequence_name"), ColumnType.VARCHAR)
                        .withLength(ColumnSpec.DEFAULT_LENGTH),
                null,
                place.toString());
        MappedColumn valueColumn = table.add(
                ColumnDefinition.of(Binding.verbatim(valueName, "next_val"), ColumnType.BIGINT),
                null,
                place.toString());
        keyColumn.use(BasicTypes.standard(keyColumn.toString(), String.class));
        valueColumn.use(BasicTypes.standard(valueColumn.toString(), Long.class));
        table.clusterBy(List.of(keyColumn), true);
        return new IdGenerator.FromTable(keyColumn, valueColumn, key, initial, allocation);
    }

    private static int allocation(Place place, int size) {
        if (size < 1) {
            throw place.refuse("its generator's allocationSize is " + size + ". Make it at least 1.");
        }
        return size;
    }
}
