package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.source.JavaSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;

/** What a release offers, and what it stores, must work in every later one. The promised files only ever grow. */
class PromisesTest {
    private static final Path PROMISED = Path.of("src/test/resources/promised");

    @Test
    void theInterfaceIsTheOneThatIsPromised() throws IOException {
        List<String> promised = Files.readAllLines(PROMISED.resolve("interface.txt"));
        List<String> offered =
                Stream.concat(javaInterface(), options()).sorted().toList();
        assertThat(promised.stream().filter(line -> !offered.contains(line)))
                .as("promised, and now missing")
                .isEmpty();
        assertThat(offered.stream().filter(line -> !promised.contains(line)).collect(Collectors.joining("\n")))
                .as("new: hide it, or promise it for good in interface.txt")
                .isEmpty();
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        assertThat(javaInterface()).isNotEmpty().noneMatch(line -> line.contains(".internal."));
    }

    /** The means of x.1 are R's, from read.csv. */
    @ParameterizedTest
    @CsvSource({"draws-1/finished.csv, 8, -0.038028808898883111", "draws-1/diverged.csv, 5, -7.9241377544631682e76"})
    void storedDrawsOpenWhole(String file, int draws, double mean) throws IOException {
        JsonNode result = Outcome.of("diagnose --json", PROMISED.resolve(file)).json();
        assertThat(result.path("draws").asInt()).isEqualTo(draws);
        assertThat(result.path("variables").findValuesAsText("name")).containsExactly("lp__", "x.1", "x.2");
        // Eight roundings, of terms that are at most ten times the mean.
        assertThat(result.at("/variables/1/mean").asDouble() / mean).isCloseTo(1, within(80 * Math.ulp(1.0)));
    }

    /** The stored reports are what version 0.1.0 printed for the same commands. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "verify --potential quartic --dim 2 --only gradient",
                "sample --potential quartic --tau 0.01 --steps 200 --chains 2",
                "diagnose src/test/resources/promised/draws-1/finished.csv",
                "prox --potential quartic --dim 2 --tau 0.1 --delta 1e-9 --at 1",
                "law --potential quartic --tau 0.1 --start 1 --steps 3",
                "plan --potential gaussian --dim 2 --kl 0.1"
            })
    void aReportHasEveryKeyThatItHad(String line, @TempDir Path folder) throws IOException {
        String command = line.substring(0, line.indexOf(' '));
        JsonNode stored = new ObjectMapper()
                .readTree(PROMISED.resolve("reports-1/" + command + ".json").toFile());
        Object[] out = List.of("verify", "sample").contains(command) ? new Object[] {"--out", folder} : new Object[0];
        JsonNode result = Outcome.of(line + " --json", out).json();
        assertThat(keys("", result)).containsAll(keys("", stored).toList());
        assertThat(result.get("format_version")).isEqualTo(stored.get("format_version"));
    }

    /** The figure is what it gave with version 0.1.0. Its prox and its exact law are each good to 1e-8. */
    @Test
    void aStoredProgramCompilesAndGivesWhatItGave() throws IOException {
        DoubleSupplier program = JavaSource.compile(PROMISED.resolve("Program1.java"))
                .instances(DoubleSupplier.class, "program")
                .get();
        assertThat(program.getAsDouble()).isCloseTo(2.7183102881507906, within(2e-8));
    }

    /** Lists the path and the type of every value. */
    private static Stream<String> keys(String path, JsonNode node) {
        Stream<String> below = node.isObject()
                ? node.propertyStream().flatMap(entry -> keys(path + "." + entry.getKey(), entry.getValue()))
                : node.valueStream().flatMap(element -> keys(path + "[]", element));
        return Stream.concat(Stream.of(path + ": " + node.getNodeType()), below);
    }

    private static Stream<String> options() {
        return IplaCommand.tree(Terminal.system()).getSubcommands().entrySet().stream()
                .flatMap(command -> command.getValue().getCommandSpec().optionsMap().keySet().stream()
                        .map(option -> "ipla " + command.getKey() + " " + option));
    }

    private static Stream<String> javaInterface() {
        return Stream.of("org.ipla.prox", "org.ipla.sampler", "org.ipla.checks")
                .flatMap(root -> ReflectionSupport.streamAllClassesInPackage(
                        root, PromisesTest::isVisible, name -> !name.contains(".internal.")))
                .flatMap(PromisesTest::describe);
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> describe(Class<?> type) {
        Stream<String> parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(parent -> "is a " + parent.getTypeName());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .filter(member -> !member.isSynthetic())
                .map(PromisesTest::signature);
        return Stream.concat(parents, members)
                .map(line -> (type.getName() + ": " + line).replaceAll("java\\.(lang|util)\\.(function\\.)?", ""));
    }

    /** A new abstract method breaks every class that implements its type, so that word is part of the line. */
    private static String signature(Member member) {
        String kind = Modifier.toString(member.getModifiers() & (Modifier.ABSTRACT | Modifier.STATIC));
        if (member instanceof Constructor<?> constructor) {
            return "new" + list(constructor.getGenericParameterTypes());
        }
        String rest = member instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                        + list(method.getGenericParameterTypes())
                : ((Field) member).getGenericType().getTypeName() + " " + member.getName();
        return (kind + " " + rest).strip();
    }

    private static String list(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
    }
}
