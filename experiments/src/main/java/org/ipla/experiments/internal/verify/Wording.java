package org.ipla.experiments.internal.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Report;
import org.ipla.checks.Verdict;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Shell;
import org.ipla.prox.internal.Vectors;
import picocli.CommandLine.ParseResult;

/**
 * What the terminal and the page both say of a report.
 *
 * @param given the run's command line
 */
record Wording(Report report, ParseResult given) {
    private static final List<String> SUBJECTS =
            List.of("--sampler", "--as", "--set", "--potential", "--dim", "--data", "--claims");
    private static final Comparator<Verdict> WORST_FIRST = Comparator.comparingInt(List.of(
            Verdict.VIOLATED, Verdict.INCONCLUSIVE, Verdict.ERRATUM, Verdict.HOLDS, Verdict.NOT_APPLICABLE)::indexOf);

    /** Returns the command that repeats one check. The options that say what is checked are as they were typed. */
    String replay(CheckResult check) {
        List<String> words = new ArrayList<>(List.of("ipla", "verify"));
        for (String name : SUBJECTS) {
            List<String> values = given.commandSpec().findOption(name).originalStringValues();
            values.forEach(value -> Collections.addAll(words, name, value));
        }
        words.addAll(given.hasMatchedOption("--outside-v") ? List.of("--outside-v") : List.of());
        words.addAll(report.effort() == 1 ? List.of() : List.of("--effort", Numbers.exact(report.effort())));
        Collections.addAll(words, "--seed", Long.toString(check.seed()), "--only", check.id());
        return words.stream().map(Shell::word).collect(Collectors.joining(" "));
    }

    /** Returns the outcome, with an aside at the end of its first sentence. */
    String outcome(String aside) {
        int count = report.checks().size();
        return (report.passed() ? "Passed: " : "FAILED: " + failures().size() + " of ") + count
                + (count == 1 ? " check" : " checks") + " of " + report.subject() + aside + "."
                + report.whyOutsideV()
                        .map(why -> " The paper does not cover V: " + why + ".")
                        .orElse("");
    }

    /** Returns each verdict that occurs with its count, such as "3 holds", worst first. */
    static Map<Verdict, String> tally(List<CheckResult> checks) {
        Map<Verdict, String> tally = new TreeMap<>(WORST_FIRST);
        grouped(checks, CheckResult::verdict)
                .forEach((verdict, same) -> tally.put(verdict, same.size() + " " + verdict.label()));
        return tally;
    }

    String errorRates() {
        return "Seed " + report.seed() + ", effort " + Numbers.exact(report.effort())
                + ". The chance of a false alarm is at most " + Numbers.exact(report.falseAlarmProbability()) + "."
                + report.sensitivity()
                        .map(least -> " An error of " + Numbers.roundedUp(100 * least.noiseScale())
                                + "% in the noise scale or " + Numbers.roundedUp(100 * least.drift())
                                + "% in the drift would have been caught.")
                        .orElse("");
    }

    List<CheckResult> failures() {
        return report.checks().stream()
                .filter(check -> check.verdict().fails())
                .sorted(Comparator.comparing(CheckResult::verdict, WORST_FIRST))
                .toList();
    }

    static String largest(List<CheckResult> checks, Function<CheckResult, OptionalDouble> figure) {
        OptionalDouble largest = checks.stream()
                .map(figure)
                .flatMapToDouble(OptionalDouble::stream)
                .max();
        return largest.isPresent() ? Numbers.rounded(largest.getAsDouble(), 3) : "–";
    }

    static String casesMet(List<CheckResult> checks) {
        return checks.stream().mapToLong(CheckResult::casesMeetingHypotheses).sum() + "/"
                + checks.stream().mapToLong(CheckResult::cases).sum();
    }

    /** A claim's source is its id by default, and is then said once. */
    static String title(CheckResult check) {
        return check.id() + (check.source().equals(check.id()) ? "" : " (" + check.source() + ")");
    }

    static String counterexample(CheckResult check) {
        StringJoiner lines = new StringJoiner("\n");
        check.counterexample().forEach((name, value) -> lines.add(name + " = " + value));
        return lines.toString();
    }

    /** Returns, by title, the constants and the derivations of the checks that did not fail. A shared one is said once. */
    Map<String, List<String>> lists() {
        Map<String, List<String>> titled = new LinkedHashMap<>();
        titled.put(
                "Constants", report.constants().stream().map(Wording::constant).toList());
        List<CheckResult> sound = report.checks().stream()
                .filter(check -> !check.verdict().fails() && !check.derivation().isEmpty())
                .toList();
        grouped(sound, CheckResult::derivation).forEach((steps, same) -> {
            String names = String.join(" and ", byStatement(same).keySet());
            titled.put((same.get(0).proved() ? "Proof of " : "On ") + names, steps);
        });
        titled.values().removeIf(List::isEmpty);
        return titled;
    }

    private static String constant(Report.Constant constant) {
        double[] values = toArray(constant.value());
        return constant.name() + " = " + (values.length == 1 ? Numbers.rounded(values[0], 4) : Vectors.show(values))
                + (constant.estimated() ? " (estimated)" : constant.proved() ? " (proved)" : " (declared)");
    }

    static double[] toArray(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Groups in the order of first appearance. */
    static <T, K> Map<K, List<T>> grouped(List<T> items, Function<T, K> key) {
        return items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** Returns the checks statement by statement; one statement may be checked on several potentials. */
    static Map<String, List<CheckResult>> byStatement(List<CheckResult> checks) {
        return grouped(checks, check -> check.id().split("/", 2)[0]);
    }
}
