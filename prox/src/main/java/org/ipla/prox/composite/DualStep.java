package org.ipla.prox.composite;

/** The penalty's half of {@link PrimalDual}. It may keep scratch arrays, so each solver has its own. */
@FunctionalInterface
interface DualStep {
    /**
     * Takes the dual step p′ = prox of ρg* at p + ρK(2y′ − y), and chooses a point z near y′ to certify.
     *
     * @return a bound on g(Kz) + g*(p̃) − p̃·Kz, rounding included, for some p̃ within 4ε|p′| of p′
     */
    double ascend(double[] y, double[] nextY, double[] p, double rho, double[] nextP, double[] z);

    /** Returns whether z is always y′, so that the two are given as one array. */
    default boolean certifiesIterate() {
        return false;
    }
}
