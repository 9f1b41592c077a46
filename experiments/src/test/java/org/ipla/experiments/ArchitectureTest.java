package org.ipla.experiments;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.checks.Claim;
import org.ipla.prox.Potential;
import org.ipla.sampler.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The rules for dependencies between packages. ArchUnit fails a rule that matches no class, so none can go stale. */
class ArchitectureTest {
    /** Each module may use only those before it. */
    static final List<String> MODULES =
            List.of("org.ipla.prox", "org.ipla.sampler", "org.ipla.checks", "org.ipla.experiments");

    private static final String CHECKS = "org.ipla.checks.internal.";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrls(Stream.of(Potential.class, Kernel.class, Claim.class, Main.class)
                    .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                    .toList());

    @Test
    void modulesDependOneWay() {
        for (int i = 0; i < MODULES.size() - 1; i++) {
            String[] later =
                    MODULES.stream().skip(i + 1L).map(name -> name + "..").toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(MODULES.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(PRODUCT);
        }
    }

    @ParameterizedTest
    @FieldSource("MODULES")
    void internalPackagesFormNoCycle(String module) {
        // The capture includes "internal", so that the classes directly in that package form a slice too.
        slices().matching(module + ".(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT.that(resideInAPackage(module + ".internal..")));
    }

    /** A public package and the internals behind it call each other, so each kind is held to the rule among its own. */
    @Test
    void publicPackagesFormNoCycle() {
        slices().matching("org.ipla.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT.that(resideOutsideOfPackage("..internal..")));
    }

    /** The catalogue and the composites stand on these, so no cycle can pass through them. */
    @Test
    void theNumericsKnowNoCatalogue() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.ipla.prox.internal", "org.ipla.prox.internal.fourier", "org.ipla.prox.internal.solver")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.ipla.prox.function", "org.ipla.prox.composite")
                .check(PRODUCT);
    }

    /** It lists what the engine may use, so that a new package of statements is forbidden from the start. */
    @Test
    void theEngineKnowsNoPaper() {
        noClasses()
                .that()
                .resideInAnyPackage(CHECKS + "engine..", CHECKS + "generator..")
                .should()
                .dependOnClassesThat(resideInAPackage(CHECKS + ".")
                        .and(resideOutsideOfPackage(CHECKS + "engine.."))
                        .and(resideOutsideOfPackage(CHECKS + "generator.."))
                        .and(resideOutsideOfPackage(CHECKS + "statistics..")))
                .check(PRODUCT);
    }

    @Test
    void theCommandUsesTheChecksThroughPublicTypes() {
        noClasses()
                .that()
                .resideInAPackage("org.ipla.experiments..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(CHECKS + ".")
                .check(PRODUCT);
    }

    @Test
    void otherPapersNeedOnlyPublicTypes() {
        noClasses()
                .that()
                .resideInAPackage(CHECKS + "literature..")
                .and()
                .implement(Claim.class)
                .should()
                .dependOnClassesThat(
                        resideInAPackage("org.ipla..internal..").and(resideOutsideOfPackage(CHECKS + "literature..")))
                .check(PRODUCT);
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        List<String> signatures = PRODUCT.that(resideOutsideOfPackage("..internal..")).stream()
                .map(JavaClass::reflect)
                .filter(ArchitectureTest::isVisible)
                .flatMap(ArchitectureTest::signatures)
                .toList();
        assertThat(signatures).isNotEmpty().noneMatch(signature -> signature.contains(".internal."));
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> signatures(Class<?> type) {
        return Stream.of(
                        Stream.of(type.getGenericInterfaces()).map(parent -> type + " is a " + parent),
                        Stream.of(type + " is a " + type.getGenericSuperclass()),
                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                        Stream.of(type.getMethods()).map(Method::toGenericString),
                        Stream.of(type.getFields()).map(Field::toGenericString))
                .flatMap(lines -> lines);
    }

    @Test
    void mainIsTheOnlyPublicTypeOfTheCommand() {
        classes()
                .that()
                .resideInAPackage("org.ipla.experiments")
                .and()
                .arePublic()
                .should()
                .be(Main.class)
                .check(PRODUCT);
    }
}
