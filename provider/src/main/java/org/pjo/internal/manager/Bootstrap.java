package org.pjo.internal.manager;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.pjo.enhancer.internal.container.UnitEnhancer;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.internal.context.ContextFactory;
import org.pjo.internal.context.LoadStates;
import org.pjo.internal.graph.EntityGraphs;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.mapping.bind.MappingReader;
import org.pjo.internal.metamodel.UnitMetamodel;
import org.pjo.internal.query.api.Queries;
import org.pjo.internal.schema.Schema;
import org.pjo.internal.unit.Container;
import org.pjo.internal.unit.Declaration;
import org.pjo.internal.unit.HeapLocation;
import org.pjo.internal.unit.Settings;
import org.pjo.internal.unit.Unit;
import org.pjo.internal.validation.Validation;
import org.pjo.internal.validation.Validations;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.error.StoreException;

/** Starts a unit. Its settings and mapping are checked before the heap is opened, so a mistake in them makes no file. */
public final class Bootstrap {
    private static final System.Logger LOG = System.getLogger("org.pjo");

    private Bootstrap() {}

    /** Starts a container's unit, offering to enhance the classes that the container has not loaded yet. */
    public static EntityManagerFactory startInContainer(Declaration declaration, PersistenceUnitInfo container) {
        UnitEnhancer enhancer = new UnitEnhancer(declaration.classLoader(), declaration.managedClassNames());
        try {
            container.addTransformer(
                    (loader, name, redefined, domain, bytes) -> enhancer.transform(loader, name, bytes));
            enhancer.loadSuperclassesFirst();
        } catch (IllegalStateException | UnsupportedOperationException e) {
            LOG.log(Level.DEBUG, "The container takes no class transformer, so entities stay plain.", e);
        }
        return start(declaration);
    }

    /** Starts a unit, or throws {@code PersistenceException} and leaves nothing open. */
    public static EntityManagerFactory start(Declaration declaration) {
        Unit unit = declaration.resolve();
        Settings settings = unit.settings();
        Container container = Container.of(settings);
        ManagerProperties properties = properties(settings, container);
        HeapLocation location = HeapLocation.of(unit.name(), settings);
        Durability durability = settings.choice(Settings.DURABILITY, Durability.SYNC);
        SqlAdapter adapter = adapter();
        SchemaGeneration generation = new SchemaGeneration(unit, adapter);
        Mapping mapping = MappingReader.read(unit, container == null ? null : container.beans());
        UnitMetamodel metamodel = new UnitMetamodel(mapping);
        EntityGraphs graphs = new EntityGraphs(mapping, metamodel);
        LoadStates states = new LoadStates(mapping);
        Validation validation = Validations.of(unit, states);
        Store store = null;
        try {
            store = Heaps.open(location, durability, generation.dropsData(), settings, adapter);
            UnitSql sql = adapter.open(unit, mapping, store);
            Schema schema = new Schema(mapping, store);
            generation.run(sql, mapping, store, schema);
            ContextFactory contexts = new ContextFactory(mapping, store, validation);
            Queries queries = new Queries(mapping, store, sql, unit.classLoader());
            queries.checkNamed();
            metamodel.fillStaticClasses(() -> graphs.ofSubclasses(Object.class), () -> {
                Map<String, Object> references = new HashMap<>(queries.references(Object.class));
                references.putAll(sql.references(Object.class));
                return references;
            });
            UnitRuntime runtime = new UnitRuntime(
                    mapping,
                    store,
                    schema,
                    validation,
                    contexts,
                    metamodel,
                    graphs,
                    queries,
                    new PjoUnitUtil(contexts, states),
                    sql,
                    new SchemaWatch(mapping, store, schema),
                    container,
                    generation);
            LOG.log(Level.DEBUG, "The unit {0} uses the heap {1}.", unit.name(), store.location());
            return new PjoEntityManagerFactory(unit.name(), runtime, properties);
        } catch (RuntimeException | Error e) {
            release(store, validation, e);
            if (e instanceof HeapException || e instanceof StoreException) {
                throw new PersistenceException(e.getMessage(), e);
            }
            throw e;
        }
    }

    /** Carries out a unit's schema actions and makes no factory. Writing scripts alone does not touch its heap. */
    public static void generateSchema(Declaration declaration) {
        Unit unit = declaration.resolve();
        Settings settings = unit.settings();
        SqlAdapter adapter = adapter();
        SchemaGeneration generation = new SchemaGeneration(unit, adapter);
        HeapLocation location = generation.onlyWritesScripts()
                ? HeapLocation.inMemory("", false)
                : HeapLocation.of(unit.name(), settings);
        Durability durability = settings.choice(Settings.DURABILITY, Durability.SYNC);
        Container container = Container.of(settings);
        Mapping mapping = MappingReader.read(unit, container == null ? null : container.beans());
        try (Store store = Heaps.open(location, durability, generation.dropsData(), settings, adapter)) {
            generation.run(adapter.open(unit, mapping, store), mapping, store, new Schema(mapping, store));
        } catch (HeapException | StoreException e) {
            throw new PersistenceException(e.getMessage(), e);
        }
    }

    /** Finds the way to SQL, or what refuses it. */
    public static SqlAdapter adapter() {
        return ServiceLoader.load(SqlAdapter.class, SqlAdapter.class.getClassLoader())
                .findFirst()
                .orElseGet(MissingSqlAdapter::new);
    }

    private static ManagerProperties properties(Settings settings, @Nullable Container container) {
        Map<String, Object> shown = new LinkedHashMap<>(settings.asMap());
        shown.keySet().removeIf(name -> container != null && !container.shows(name));
        try {
            return ManagerProperties.of(shown);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(e.getMessage(), e);
        }
    }

    private static void release(@Nullable Store store, Validation validation, Throwable cause) {
        try (validation) {
            if (store != null) {
                store.close();
            }
        } catch (RuntimeException e) {
            cause.addSuppressed(e);
        }
    }
}
