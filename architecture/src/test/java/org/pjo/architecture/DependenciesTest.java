package org.pjo.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.sql.Driver;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

class DependenciesTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.pjo");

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
            "query.parse",
            "query.function",
            "query.tree",
            "query.analysis",
            "query.plan",
            "query.run",
            "criteria",
            "query.api",
            "manager");

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theHeapKnowsOnlyTheJdk() {
        mayUseOnly("org.pjo.heap..", "jdk.nio.mapmode", "com.sun.nio.file");
    }

    @Test
    void theStoreKnowsOnlyTheHeap() {
        mayUseOnly("org.pjo.store..", "org.pjo.heap..");
    }

    @Test
    void theEnhancerKnowsNeitherTheStoreNorTheProvider() {
        noClasses()
                .that()
                .resideInAPackage("org.pjo.enhancer..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.pjo", "org.pjo.internal..", "org.pjo.store..", "org.pjo.heap..")
                .check(PRODUCT);
    }

    @Test
    void theProviderReachesTheHeapOnlyThroughTheStore() {
        noClasses()
                .that()
                .resideInAPackage("org.pjo.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.pjo.heap.internal..")
                .check(PRODUCT);
    }

    @Test
    void eachPackageOfTheProviderUsesOnlyLowerOnes() {
        String[] layers = LAYERS.stream().map(name -> "org.pjo.internal." + name + "..").toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("org.pjo.internal..")
                .should()
                .resideInAnyPackage(layers)
                .check(PRODUCT);
        for (int i = 0; i < layers.length - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(layers[i])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(List.of(layers).subList(i + 1, layers.length).toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void nothingUsesJdbcOrAnotherProvider() {
        // Entities have attributes of these types, and Blob and Clob declare SQLException.
        DescribedPredicate<JavaClass> jdbc = resideInAnyPackage("java.sql..", "javax.sql..")
                .and(DescribedPredicate.not(nameMatching("java\\.sql\\.(Date|Time|Timestamp|Blob|N?Clob|SQLException)"
                        + "|javax\\.sql\\.rowset\\.serial\\.Serial(Blob|Clob|Exception)")));
        noClasses()
                .should()
                .dependOnClassesThat(jdbc.or(resideInAnyPackage(
                        "org.h2..", "org.hibernate..", "org.eclipse.persistence..", "org.springframework..", "sun..")))
                .check(PRODUCT);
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
                .check(PRODUCT);
    }

    @Test
    void thePublicApiIsWhatWeMeanToKeep() {
        assertThat(PRODUCT.that(resideOutsideOfPackage("..internal..")).stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getName))
                .containsExactlyInAnyOrder("org.pjo.PjoPersistenceProvider");
    }

    private static void mayUseOnly(String module, String... others) {
        classes()
                .that()
                .resideInAPackage(module)
                .should()
                .onlyDependOnClassesThat(
                        resideInAnyPackage(module, "java..", "org.jspecify..").or(resideInAnyPackage(others)))
                .check(PRODUCT);
    }
}
