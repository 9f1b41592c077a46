package org.ipla.prox;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.CurvatureScan;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.proof.CurvatureBound;
import org.jspecify.annotations.Nullable;

/** Builds the potentials whose profile is a formula, with the curvature that is proved or else scanned. */
final class FormulaPotentials {
    private static final BoundBasis SCANNED = BoundBasis.PROVEN.and(Premise.CURVATURE_SCAN);

    // Each chain asks for an instance of the same formula, which need not be proved and scanned again.
    private static volatile @Nullable Known latest;

    private record Known(String text, boolean radial, Analysis analysis) {}

    /** {@code along} is what the scalar equation may assume of f″. */
    private record Analysis(Formula formula, Constants constants, double along) {
        static Analysis of(Formula formula, boolean radial, double... hints) {
            CurvatureScan.Least found = CurvatureScan.of(formula, radial, hints);
            CurvatureBound bound = CurvatureBound.of(formula.node(), radial);
            double along = bound.proved() ? bound.value() : Math.min(bound.value(), found.scalar());
            Constants constants = bound.proved()
                    ? Constants.none().withCurvature(along, BoundBasis.PROVEN)
                    : Constants.none().withCurvature(Math.min(along, found.overall()), SCANNED);
            return new Analysis(formula, constants, along);
        }

        Radial radial(int dimension) {
            return new Radial(dimension, formula.copy(), constants, along, constants.curvatureBasis());
        }

        Separable separable(int dimension) {
            return new Separable(dimension, formula.copy(), constants);
        }
    }

    private FormulaPotentials() {}

    static Formula parse(String text, String variableName) {
        return Formula.parse(text, variableName, FormulaPotentials::rescanned);
    }

    static Radial radial(int dimension, String text) {
        return analysis(text, true).radial(dimension);
    }

    static Separable separable(int dimension, String text) {
        return analysis(text, false).separable(dimension);
    }

    private static Analysis analysis(String text, boolean radial) {
        Known known = latest;
        if (known == null || known.radial != radial || !known.text.equals(text)) {
            known = new Known(text, radial, Analysis.of(parse(text, radial ? "r" : "x"), radial));
            latest = known;
        }
        return known.analysis;
    }

    private static Potential rescanned(Potential potential, double[] x) {
        if (potential.constants().curvatureBasis().isProven()) {
            return potential;
        }
        Formula formula = Formula.of(potential).orElseThrow();
        return potential instanceof Radial
                ? Analysis.of(formula, true, Vectors.norm(x)).radial(x.length)
                : Analysis.of(formula, false, x).separable(x.length);
    }
}
