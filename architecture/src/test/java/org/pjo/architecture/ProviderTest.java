package org.pjo.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.sql.Driver;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

class ProviderTest {
    private static final JavaClasses PROVIDER = ReactorModule.PROVIDER.classes();

    /** The provider's packages from low to high. Each may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "text",
            "unit",
            "type",
            "mapping",
            "schema",
            "access",
            "validation",
            "metamodel",
            "graph",
            "collection",
            "context",
            "query.syntax",
            "query.function",
            "query.parse",
            "query.tree",
            "query.analysis",
            "query.spill",
            "query.plan",
            "query.run",
            "criteria",
            "query.api",
            "manager");

    @Test
    void theProviderReachesTheHeapOnlyThroughTheStore() {
        noClasses()
                .that()
                .resideInAPackage("org.pjo.internal..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.pjo.heap.internal..")
                        .and(resideOutsideOfPackage("org.pjo.heap.internal.jit")))
                .check(PROVIDER);
    }

    @Test
    void eachPackageOfTheProviderUsesOnlyLowerOnes() {
        String[] layers =
                LAYERS.stream().map(name -> "org.pjo.internal." + name + "..").toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("org.pjo.internal..")
                .should()
                .resideInAnyPackage(layers)
                .check(PROVIDER);
        for (int i = 0; i < layers.length - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(layers[i])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(
                            List.of(layers).subList(i + 1, layers.length).toArray(String[]::new))
                    .check(PROVIDER);
        }
    }

    @Test
    void nothingOnTheProvidersPathUsesJdbc() {
        // Entities have attributes of these types, and Blob and Clob declare SQLException.
        DescribedPredicate<JavaClass> jdbc = resideInAnyPackage("java.sql..", "javax.sql..")
                .and(DescribedPredicate.not(nameMatching("java\\.sql\\.(Date|Time|Timestamp|Blob|N?Clob|SQLException)"
                        + "|javax\\.sql\\.rowset\\.serial\\.Serial(Blob|Clob|Exception)")));
        for (ReactorModule module :
                List.of(ReactorModule.HEAP, ReactorModule.STORE, ReactorModule.ENHANCER, ReactorModule.PROVIDER)) {
            noClasses().should().dependOnClassesThat(jdbc).check(module.classes());
        }
    }

    @Test
    void noDatabaseComesWithTheProvider() {
        assertThat(ServiceLoader.load(Driver.class)).isEmpty();
        assertThat(List.of("org/h2/Driver.class", "org/datanucleus/store/rdbms/RDBMSStoreManager.class"))
                .noneMatch(name -> getClass().getClassLoader().getResource(name) != null);
    }

    @Test
    void onlyTheValidationPackageNeedsTheOptionalApi() {
        noClasses()
                .that(resideOutsideOfPackage("org.pjo.internal.validation"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jakarta.validation..")
                .check(PROVIDER);
    }
}
