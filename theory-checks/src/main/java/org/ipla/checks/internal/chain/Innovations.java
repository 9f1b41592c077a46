package org.ipla.checks.internal.chain;

import java.util.List;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.NormalityTests;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** Collects (X_(k+1) − prox(X_k))/√(2τ), which is standard normal and independent of the past, whatever the potential. */
final class Innovations {
    private final double noiseScale;
    private final NormalityTests tests;
    private final double[] innovation;
    private final double[] drift;
    private double alongDrift;
    private double driftLengths;
    private double drifts;

    Innovations(int dimension, double tau) {
        noiseScale = Math.sqrt(2 * tau);
        tests = new NormalityTests(dimension, "coordinate");
        innovation = new double[dimension];
        drift = new double[dimension];
    }

    /** Takes a step of the chain, whose state has this prox. */
    void add(Chain chain, double[] prox) {
        Vectors.addScaled(prox, -1, chain.state(), drift);
        Vectors.addScaled(chain.advance(1), -1, prox, innovation);
        Vectors.scale(1 / noiseScale, innovation, innovation);
        tests.add(innovation);
        double length = Vectors.norm(drift);
        if (length > 0) {
            alongDrift += Vectors.dot(innovation, drift) / length;
            driftLengths += length / noiseScale;
            drifts++;
        }
    }

    /** {@code error} is how far the kernel's prox and the reference may lie apart. */
    List<Evidence> evidence(double error) {
        double slack = error / noiseScale;
        double p = drifts == 0 ? 1 : PValues.normal(alongDrift / Math.sqrt(drifts), slack * Math.sqrt(drifts));
        List<Evidence> evidence = tests.evidence(slack, this::explainScale);
        evidence.add(0, new Evidence(p, this::explainDrift));
        return evidence;
    }

    private String explainDrift() {
        double ratio = 1 + alongDrift / driftLengths;
        return "The drift is " + Numbers.rounded(ratio, 4) + " times the move to prox(x): "
                + (ratio > 1
                        ? "too long, as an explicit gradient step in place of the prox would be."
                        : "too short, as when the drift has tau/2 against tau in the noise.");
    }

    private String explainScale(double ratio) {
        String hint = "";
        if (Math.abs(ratio * Math.sqrt(2) - 1) < 0.03) {
            hint = " That is variance tau in place of 2 tau.";
        } else if (Math.abs(ratio / noiseScale - 1) < 0.03) {
            hint = " That is the variance 2 tau used as the standard deviation.";
        } else if (ratio < 1) {
            hint = " Either its scale is too small, or it is added before the prox, which shrinks it.";
        }
        return "The noise has " + Numbers.rounded(ratio, 4) + " times the standard deviation sqrt(2 tau)." + hint;
    }
}
