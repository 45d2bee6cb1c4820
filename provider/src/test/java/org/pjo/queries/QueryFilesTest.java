package org.pjo.queries;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.pjo.testing.Units;

class QueryFilesTest {
    private static final List<EntityManagerFactory> OPENED = new ArrayList<>();

    @AfterAll
    static void close() {
        OPENED.forEach(EntityManagerFactory::close);
    }

    @TestFactory
    Stream<DynamicNode> company() {
        EntityManagerFactory factory = filled(Units.open(Company.CLASSES), Company::fill);
        return Stream.of(
                        "paths",
                        "joins",
                        "conditions",
                        "collections",
                        "subqueries",
                        "groups",
                        "results",
                        "keys",
                        "bulk",
                        "plans",
                        "errors")
                .map(file -> DynamicContainer.dynamicContainer(file, QueryFile.cases(file, factory)));
    }

    @TestFactory
    Stream<DynamicNode> eachInheritanceStrategy() {
        return Stream.of("single-table", "joined", "table-per-class").map(strategy -> {
            EntityManagerFactory factory = Units.configure(Zoo.CLASSES)
                    .mappingFile("org/pjo/queries/" + strategy + ".xml")
                    .createEntityManagerFactory();
            return DynamicContainer.dynamicContainer(
                    strategy, QueryFile.cases("inheritance", filled(factory, Zoo::fill)));
        });
    }

    private static EntityManagerFactory filled(EntityManagerFactory factory, Consumer<EntityManager> rows) {
        OPENED.add(factory);
        factory.runInTransaction(rows);
        return factory;
    }
}
