package org.ipla.checks.internal.engine;

/** The groups of a report, in its order. */
public enum Family {
    POTENTIAL("The potential"),
    ASSUMPTION("Assumption (V)"),
    PROX("Prox contraction"),
    MOMENTS("Moment bounds"),
    PROOF_STEPS("Steps of the proofs"),
    RATES("Rates"),
    DELTA_SCALING("δ scaling"),
    SAMPLER("The running sampler"),
    ERRATA("Errata");

    private final String title;

    Family(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
