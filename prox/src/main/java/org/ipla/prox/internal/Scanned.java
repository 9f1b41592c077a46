package org.ipla.prox.internal;

import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;

/** A profile whose curvature comes from a scan, which can look more closely once it knows where it will be used. */
public interface Scanned {
    /** Returns a potential like this one, of which it is the profile, with a scan that also looks around x. */
    Potential rescannedAround(Potential potential, double[] x);

    /** Returns the two ends of the interval with the lowest secant of f′, or nothing if no secant was negative. */
    double[] mostConcaveInterval();

    /** Scans a formula again around x, and returns any other potential as it is. */
    static Potential around(Potential potential, double[] x) {
        Profile profile = potential instanceof Radial radial
                ? radial.profile()
                : potential instanceof Separable separable ? separable.profile() : null;
        return profile instanceof Scanned scanned ? scanned.rescannedAround(potential, x) : potential;
    }
}
