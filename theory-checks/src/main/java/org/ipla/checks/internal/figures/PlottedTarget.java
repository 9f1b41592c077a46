package org.ipla.checks.internal.figures;

import java.util.function.IntFunction;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolution;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.checks.internal.paper.PaperConstants;
import org.ipla.checks.internal.paper.Theorem57;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/** A potential in any dimension, with the error that is adversarial for it. */
record PlottedTarget(String name, IntFunction<Potential> potentials, ProxError adversarial) {
    /** One chain on the model, with δ = τ^(1+α). It starts this far from the minimiser. */
    record Setting(int d, double tau, double alpha, double start) {}

    PaperConstants constants(Setting at) {
        return PaperConstants.of(at.d(), potentials.apply(at.d()).constants(), at.start(), at.tau(), 1, at.alpha());
    }

    Evolution law(Setting at, ProxError error) {
        Dynamics dynamics =
                new Dynamics(Scheme.IPLA, at.tau(), error, constants(at).delta());
        return Evolutions.of(
                potentials.apply(at.d()), dynamics, Vectors.filled(at.d(), at.start() / Math.sqrt(at.d())));
    }

    /** Returns what Theorem 5.5 or 5.7 leaves after infinitely many steps. */
    double floor(Setting at, Quantity quantity) {
        return quantity == Quantity.KL
                ? constants(at).klFloor(law(at, ProxError.NONE)::targetMoment)
                : Theorem57.bound(constants(at), 0, Double.POSITIVE_INFINITY);
    }
}
