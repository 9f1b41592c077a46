package org.ipla.prox;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.proof.CurvatureBound;
import org.jspecify.annotations.Nullable;

/** Builds the potentials whose profile is a formula, with the curvature that is proved or else scanned. */
final class FormulaPotentials {
    private static final BoundBasis SCANNED = BoundBasis.PROVEN.and(Premise.CURVATURE_SCAN);

    // Each chain asks for an instance of the same formula, which need not be proved and scanned again.
    private static volatile @Nullable Analysis latest;

    private record Analysis(String text, boolean radial, Formula formula, CurvatureBound bound) {
        Potential potential(int dimension) {
            if (bound.proved()) {
                return potential(dimension, formula.copy(null), bound.value(), bound.value(), BoundBasis.PROVEN);
            }
            Formula f = formula.copy(x -> new Analysis(text, radial, formula.around(x), bound).potential(dimension));
            double along = Math.min(bound.value(), f.leastCurvature().scalar());
            return potential(dimension, f, Math.min(along, f.leastCurvature().overall()), along, SCANNED);
        }

        /** {@code along} is what the scalar equation may assume of f″. */
        private Potential potential(int dimension, Formula f, double curvature, double along, BoundBasis basis) {
            Constants constants = Constants.none().withCurvature(curvature, along, basis);
            return radial ? new Radial(dimension, f, constants) : new Separable(dimension, f, constants);
        }
    }

    private FormulaPotentials() {}

    /** Returns a {@link Radial} or a {@link Separable}. */
    static Potential of(int dimension, String text, boolean radial) {
        Analysis known = latest;
        if (known == null || known.radial != radial || !known.text.equals(text)) {
            Formula formula = Formula.parse(text, radial);
            known = new Analysis(text, radial, formula, CurvatureBound.of(formula.node(), radial));
            latest = known;
        }
        return known.potential(dimension);
    }
}
