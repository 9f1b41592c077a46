package org.ipla.checks.internal.family;

import java.util.Comparator;
import java.util.List;

/** The titles of the built-in groups of a report. */
public final class Headings {
    public static final String POTENTIAL = "The potential";
    public static final String ASSUMPTION = "Assumption (V)";
    public static final String PROX = "Prox contraction";
    public static final String FUNCTIONS = "Convex functions";
    public static final String MOMENTS = "Moment bounds";
    public static final String PROOF_STEPS = "Steps of the proofs";
    public static final String RATES = "Rates";
    public static final String DELTA_SCALING = "δ scaling";
    public static final String SAMPLER = "The running sampler";
    public static final String ERRATA = "Errata";

    private static final List<String> BUILT_IN = List.of(
            POTENTIAL, ASSUMPTION, PROX, FUNCTIONS, MOMENTS, PROOF_STEPS, RATES, DELTA_SCALING, SAMPLER, ERRATA);

    /** The order of a report. Any other family comes after these. */
    public static final Comparator<String> ORDER =
            Comparator.comparingInt(title -> BUILT_IN.contains(title) ? BUILT_IN.indexOf(title) : BUILT_IN.size());

    private Headings() {}
}
