package org.ipla.checks;

import java.util.List;
import java.util.Optional;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.report.JsonReport;
import org.ipla.checks.internal.report.JunitReport;

/**
 * The results of one {@link Verification}.
 *
 * @param subject what was checked: {@code the paper}, or the name of the potential or sampler
 * @param variant what tells this run from others on a subject of that name, such as {@code , d = 3}
 * @param whyOutsideV why the paper does not cover the potential, if it is declared outside (V). Checks that need (V) do not apply.
 * @param seed the seed that replays the run
 * @param effort the factor on the number of cases
 * @param checks the results, family by family
 * @param constants the constants that the checks used for a single potential; empty for the paper
 * @param sensitivity what the run could have detected; empty if it left out the check that this rests on
 */
public record Report(
        String subject,
        String variant,
        Optional<String> whyOutsideV,
        long seed,
        double effort,
        List<CheckResult> checks,
        List<Constant> constants,
        Optional<Sensitivity> sensitivity) {
    /**
     * A constant of the potential under test.
     *
     * @param name one of {@code minimiser}, {@code lambda}, {@code R}, {@code q}, {@code C_V} and {@code L}
     * @param value one number, or the minimiser's coordinates
     * @param estimated true if a search found it
     * @param proved true if a proof gives it; if neither is true, the potential declares it
     */
    public record Constant(String name, List<Double> value, boolean estimated, boolean proved) {}

    /**
     * The smallest relative errors in a kernel that the run would have caught, with probability 0.99 or more.
     *
     * @param noiseScale in the noise's standard deviation
     * @param drift in the mean move of a step, which for IPLA is from x to prox(x)
     */
    public record Sensitivity(double noiseScale, double drift) {}

    /** Copies the lists. */
    public Report {
        checks = List.copyOf(checks);
        constants = List.copyOf(constants);
    }

    /** Returns whether no check is violated or inconclusive. */
    public boolean passed() {
        return checks.stream().noneMatch(check -> check.verdict().fails());
    }

    /** Returns a bound on the probability that the run's statistical checks, together, reject correct code. */
    public double falseAlarmProbability() {
        return Session.FALSE_ALARM_PROBABILITY;
    }

    /** Returns the report as one JSON object, in ASCII. */
    public String toJson() {
        return JsonReport.of(this);
    }

    /** Returns the report as JUnit XML, to be stored as UTF-8. */
    public String toJunitXml() {
        return JunitReport.of(this);
    }
}
