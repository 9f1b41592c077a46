package org.ipla.prox;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.formula.CurvatureScan;
import org.ipla.prox.internal.formula.Formula;
import org.ipla.prox.internal.formula.FormulaCompiler;
import org.ipla.prox.internal.proof.CurvatureBound;

/** Builds the potentials whose profile is a formula, with the curvature that a scan finds and, if it can, a proof confirms. */
final class FormulaPotentials {
    private static final BoundBasis SCANNED = BoundBasis.PROVEN.and(Premise.CURVATURE_SCAN);

    private FormulaPotentials() {}

    static Formula parse(String text, String variableName) {
        return FormulaCompiler.compile(text, variableName, FormulaPotentials::rescanned);
    }

    static Radial radial(int dimension, Formula formula, double... hints) {
        CurvatureScan.RadialCurvature found = CurvatureScan.radial(formula, hints);
        CurvatureBound scalar = CurvatureBound.of(formula, true, found.scalar());
        Constants constants = constants(Math.min(found.overall(), scalar.value()), scalar.proved());
        return new Radial(dimension, formula, constants, scalar.value(), constants.curvatureBasis());
    }

    static Separable separable(int dimension, Formula formula, double... hints) {
        CurvatureBound bound = CurvatureBound.of(formula, false, CurvatureScan.separable(formula, hints));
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
