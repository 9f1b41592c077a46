package org.ipla.checks.internal.law;

import java.util.List;
import java.util.Map;

/** A chain's figures at any step, with their errors. It remembers earlier answers, and so serves one thread. */
public interface Evolution {
    /** Returns the figures of ρ_k, for a whole k, which may have more digits than a double; ∞ gives the stationary law's. */
    Summary at(Number k);

    /** Returns a summary whose W₂² is that between the laws of two steps. */
    Summary between(double i, double j);

    /** Returns the distances of the mean of the laws of steps i to j in each independent coordinate, or nothing. */
    List<ProductEvolution.Term> averages(long i, long j);

    /** Returns E|Y − x*|^m under the target, or an upper bound where that has no formula. */
    double targetMoment(double m);

    /** Returns how far the point that the moments are centred at can be from the minimiser. */
    default double minimiserError() {
        return 0;
    }

    /** Returns a sentence for each figure that is infinite or unknown at every step, which says why. */
    Map<Figure, String> notes();
}
