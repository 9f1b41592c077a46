package org.ipla.experiments.internal.verify;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Report;
import org.ipla.checks.Verdict;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** What the terminal and the page both say of a report. */
final class Wording {
    private static final List<Verdict> WORST_FIRST =
            List.of(Verdict.VIOLATED, Verdict.INCONCLUSIVE, Verdict.ERRATUM, Verdict.HOLDS, Verdict.NOT_APPLICABLE);

    private Wording() {}

    static String outcome(Report report) {
        int count = report.checks().size();
        return (report.passed() ? "Passed: " : "FAILED: " + failures(report).size() + " of ") + count
                + (count == 1 ? " check" : " checks") + " of " + report.subject();
    }

    /** Returns a sentence, with a space before it, if the paper does not cover V. */
    static String coverage(Report report) {
        return report.whyOutsideV()
                .map(why -> " The paper does not cover V: " + why + ".")
                .orElse("");
    }

    /** Returns how many checks have each verdict that occurs, worst first. */
    static Map<Verdict, Long> tally(List<CheckResult> checks) {
        return checks.stream()
                .collect(Collectors.groupingBy(
                        CheckResult::verdict,
                        () -> new TreeMap<>(Comparator.comparingInt(WORST_FIRST::indexOf)),
                        Collectors.counting()));
    }

    static String tallyText(List<CheckResult> checks) {
        return tally(checks).entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey().label())
                .collect(Collectors.joining(", "));
    }

    static String errorRates(Report report) {
        return "Seed " + report.seed() + ", effort " + Numbers.exact(report.effort())
                + ". The chance of a false alarm is at most " + Numbers.exact(report.falseAlarmProbability()) + "."
                + report.sensitivity()
                        .map(least -> " An error of " + Numbers.roundedUp(100 * least.noiseScale())
                                + "% in the noise scale or " + Numbers.roundedUp(100 * least.drift())
                                + "% in the drift would have been caught.")
                        .orElse("");
    }

    static List<CheckResult> failures(Report report) {
        return report.checks().stream()
                .filter(check -> check.verdict().fails())
                .sorted(Comparator.comparingInt(check -> WORST_FIRST.indexOf(check.verdict())))
                .toList();
    }

    static String largest(List<CheckResult> checks, Function<CheckResult, OptionalDouble> figure) {
        OptionalDouble largest = checks.stream()
                .flatMapToDouble(check -> figure.apply(check).stream())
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
        return check.counterexample().entrySet().stream()
                .map(entry -> entry.getKey() + " = " + entry.getValue())
                .collect(Collectors.joining("\n"));
    }

    static String constant(Report.Constant constant) {
        double[] values =
                constant.value().stream().mapToDouble(Double::doubleValue).toArray();
        return constant.name() + " = " + (values.length == 1 ? Numbers.rounded(values[0], 4) : Vectors.show(values))
                + (constant.estimated() ? " (estimated)" : constant.proved() ? " (proved)" : " (declared)");
    }

    /** Returns the derivations of the checks that did not fail, by title. One that several checks share is said once. */
    static Map<String, List<String>> derivations(Report report) {
        Map<String, List<String>> titled = new LinkedHashMap<>();
        grouped(
                        report.checks().stream()
                                .filter(check -> !check.verdict().fails()
                                        && !check.derivation().isEmpty())
                                .toList(),
                        check -> String.join("\n", check.derivation()))
                .values()
                .forEach(same -> titled.put(
                        (same.get(0).proved() ? "Proof of " : "On ")
                                + String.join(" and ", byStatement(same).keySet()),
                        same.get(0).derivation()));
        return titled;
    }

    /** Groups in the order of first appearance. */
    static <T> Map<String, List<T>> grouped(List<T> items, Function<T, String> key) {
        return items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** Returns the checks statement by statement; one statement may be checked on several potentials. */
    static Map<String, List<CheckResult>> byStatement(List<CheckResult> checks) {
        return grouped(checks, check -> check.id().replaceFirst("(?s)/.*", ""));
    }
}
