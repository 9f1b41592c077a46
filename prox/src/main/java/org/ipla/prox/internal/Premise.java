package org.ipla.prox.internal;

import java.util.Locale;

/** Something that a solver's error bound takes for true, and that has not been proven. */
public enum Premise {
    CURVATURE_SCAN("a scan of the formula's curvature"),
    ASSUMED_CONVEXITY("the assumption that V is convex"),
    DECLARED_CURVATURE("the declared curvature"),
    MEASURED_ROUNDING("a measurement of the gradient's rounding"),
    DECLARED_ROUNDING("the rounding that the profile declares"),
    ESTIMATED_MULTIPLIER("an estimate of the multipliers at the walls"),
    OWN_SOLVER("the potential's own solver");

    final String phrase;

    Premise(String phrase) {
        this.phrase = phrase;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
