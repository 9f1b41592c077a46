package org.ipla.prox;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.CurvatureScan;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.proof.CurvatureBound;

/** Builds the potentials whose profile is a formula, with the curvature that is proved or else scanned. */
final class FormulaPotentials {
    private static final BoundBasis SCANNED = BoundBasis.PROVEN.and(Premise.CURVATURE_SCAN);

    private FormulaPotentials() {}

    static Formula parse(String text, String variableName) {
        return Formula.parse(text, variableName, FormulaPotentials::rescanned);
    }

    static Radial radial(int dimension, Formula formula, double... hints) {
        CurvatureScan.RadialCurvature found = CurvatureScan.radial(formula, hints);
        CurvatureBound scalar = CurvatureBound.of(formula.node(), true).orScanned(found.scalar());
        Constants constants = constants(
                scalar.proved() ? scalar.value() : Math.min(found.overall(), scalar.value()), scalar.proved());
        return new Radial(dimension, formula, constants, scalar.value(), constants.curvatureBasis());
    }

    static Separable separable(int dimension, Formula formula, double... hints) {
        CurvatureBound bound =
                CurvatureBound.of(formula.node(), false).orScanned(CurvatureScan.separable(formula, hints));
        Constants constants = constants(bound.value(), bound.proved());
        return new Separable(dimension, formula, constants, constants.curvatureBasis());
    }

    private static Potential rescanned(Formula formula, Potential potential, double[] x) {
        return potential instanceof Radial
                ? radial(x.length, formula, Vectors.norm(x))
                : separable(x.length, formula, x);
    }

    private static Constants constants(double curvature, boolean proved) {
        return Constants.none().withCurvature(curvature, proved ? BoundBasis.PROVEN : SCANNED);
    }
}
