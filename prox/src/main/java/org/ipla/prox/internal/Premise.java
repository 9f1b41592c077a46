package org.ipla.prox.internal;

/** Something that a solver's error bound takes for true, and that has not been proven. */
public enum Premise {
    CURVATURE_SCAN("curvature-scan", "a scan of the formula's curvature"),
    ASSUMED_CONVEXITY("assumed-convexity", "the assumption that V is convex"),
    DECLARED_CURVATURE("declared-curvature", "the declared curvature"),
    MEASURED_ROUNDING("measured-rounding", "a measurement of the gradient's rounding"),
    DECLARED_ROUNDING("declared-rounding", "the rounding that the profile declares"),
    ESTIMATED_MULTIPLIER("estimated-multiplier", "an estimate of the multipliers at the walls"),
    OWN_SOLVER("own-solver", "the potential's own solver");

    private final String label;
    private final String phrase;

    Premise(String label, String phrase) {
        this.label = label;
        this.phrase = phrase;
    }

    /** Returns the premise of a curvature that comes from a potential's author: 0 is what it is unless declared. */
    public static Premise ofCurvature(double curvature) {
        return curvature == 0 ? ASSUMED_CONVEXITY : DECLARED_CURVATURE;
    }

    String label() {
        return label;
    }

    String phrase() {
        return phrase;
    }
}
