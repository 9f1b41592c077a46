package org.ipla.prox;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Premise;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.formula.CurvatureScan;
import org.ipla.prox.internal.formula.Formula;
import org.ipla.prox.internal.formula.FormulaCompiler;

/** Builds the potentials whose profile is a formula, with the curvature that a scan finds. */
final class FormulaPotentials {
    private static final BoundBasis BASIS = BoundBasis.PROVEN.and(Premise.CURVATURE_SCAN);

    private FormulaPotentials() {}

    static Formula parse(String text, String variableName) {
        return FormulaCompiler.compile(text, variableName, FormulaPotentials::rescanned);
    }

    static Radial radial(int dimension, Formula formula, double... hints) {
        CurvatureScan.RadialCurvature found = CurvatureScan.radial(formula, hints);
        return new Radial(dimension, formula, scanned(found.overall()), found.scalar(), BASIS);
    }

    static Separable separable(int dimension, Formula formula, double... hints) {
        return new Separable(dimension, formula, scanned(CurvatureScan.separable(formula, hints)), BASIS);
    }

    private static Potential rescanned(Formula formula, Potential potential, double[] x) {
        return potential instanceof Radial
                ? radial(x.length, formula, Vectors.norm(x))
                : separable(x.length, formula, x);
    }

    private static Constants scanned(double curvature) {
        return Constants.none().withCurvature(curvature, Premise.CURVATURE_SCAN);
    }
}
