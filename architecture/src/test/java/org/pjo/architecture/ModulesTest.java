package org.pjo.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ModulesTest {
    private static final String MODULES = "org.pjo.architecture.ReactorModule#inReactor";

    @Test
    void everyModuleHasItsRules() {
        List<String> known = new ArrayList<>(List.of("architecture", "differential", "distribution"));
        ReactorModule.inReactor().forEach(module -> known.add(module.folder()));
        assertThat(ReactorModule.reactor()).contains("provider").isSubsetOf(known);
    }

    @ParameterizedTest
    @MethodSource(MODULES)
    void aModuleUsesOnlyItsLibrariesAndTheModulesBelowIt(ReactorModule module) {
        List<ReactorModule> usable = ReactorModule.inReactor().stream()
                .filter(other -> other == module || module.below().contains(other))
                .toList();
        DescribedPredicate<JavaClass> ours = DescribedPredicate.describe(
                "are in " + usable,
                type -> usable.stream()
                        .anyMatch(other -> other.classes()
                                .contain(type.getBaseComponentType().getName())));
        DescribedPredicate<JavaClass> libraries = resideInAnyPackage("java..", "org.jspecify..")
                .or(resideInAnyPackage(module.libraries().toArray(String[]::new)))
                .and(resideOutsideOfPackage("org.pjo.."));
        classes().should().onlyDependOnClassesThat(ours.or(libraries)).check(module.classes());
    }

    @ParameterizedTest
    @MethodSource(MODULES)
    void packagesFormNoCycle(ReactorModule module) {
        slices().matching("org.(**)").should().beFreeOfCycles().check(module.classes());
    }

    @ParameterizedTest
    @MethodSource(MODULES)
    void packagesAreNamedForTheirDomain(ReactorModule module) {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..utils..", "..impl..", "..misc..")
                .check(module.classes());
    }

    @Test
    void theSamplesAndTheBenchmarkUseOnlyThePublicApi() {
        for (ReactorModule application : List.of(ReactorModule.SAMPLES, ReactorModule.JPAB_BENCH)) {
            noClasses()
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("org.pjo..internal..")
                    .check(application.classes());
        }
    }

    @Test
    void thePublicApiIsWhatWeMeanToKeep() throws IOException {
        assertThat(publicTypes().map(JavaClass::getName))
                .as("The public types, which architecture/public-api.txt lists")
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(Path.of("public-api.txt")));
    }

    /** The check against the last release passes over internal types, so none may show through. */
    @Test
    void thePublicApiShowsNoInternalType() {
        assertThat(publicTypes().toList()).allSatisfy(type -> {
            Stream<JavaClass> supertypes =
                    Stream.concat(type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream());
            Stream<JavaClass> inMembers = type.getMembers().stream()
                    .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                            || member.getModifiers().contains(JavaModifier.PROTECTED))
                    .flatMap(member -> member.getAllInvolvedRawTypes().stream());
            assertThat(Stream.concat(supertypes, inMembers)).noneMatch(resideInAnyPackage("org.pjo..internal.."));
        });
    }

    private static Stream<JavaClass> publicTypes() {
        return ReactorModule.inReactor().stream()
                .filter(ReactorModule::isProduct)
                .flatMap(module -> module.classes().that(resideOutsideOfPackage("..internal..")).stream())
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC));
    }
}
