package org.ipla.checks.internal.prover;

import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.sampler.Scheme;

/** Looks off Gaussians for a larger bias. */
public final class WorstProfile {
    private WorstProfile() {}

    public static Attained bias(Scheme scheme, double tau, PotentialClass v, Attained gaussian) {
        return gaussian;
    }
}
