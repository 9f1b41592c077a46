package org.ipla.checks.internal.chain;

import java.util.List;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Tests E[(x − x*)·∇V] = d and E[∇V] = 0 on independent draws from an {@link ExactTarget}, with no limit theorem.
 *
 * <p>At degree p, (x − x*)·∇V = pV and V is Gamma(d/p), so the first sum is a multiple of a χ². Each entry of ∇V is
 * symmetric about 0, so Hoeffding's inequality bounds its sum over the root of its sum of squares.
 */
final class SteinIdentities {
    private final Potential potential;
    private final int degree;
    private final double[] minimiser;
    private final double[] gradient;
    private final double[] sums;
    private final double[] squares;
    private double virial;
    private double count;

    SteinIdentities(Potential potential, int degree) {
        this.potential = potential;
        this.degree = degree;
        minimiser = potential.constants().minimiser().orElseThrow();
        gradient = new double[minimiser.length];
        sums = new double[minimiser.length];
        squares = new double[minimiser.length];
    }

    void add(double[] x) {
        potential.gradient(x, gradient);
        count++;
        virial += Vectors.dot(Vectors.minus(x, minimiser), gradient);
        for (int i = 0; i < x.length; i++) {
            sums[i] += gradient[i];
            squares[i] += gradient[i] * gradient[i];
        }
    }

    /** {@code error} is how far rounding may have moved each draw, in standard deviations. */
    List<Evidence> evidence(double error) {
        int d = sums.length;
        double slack = error * Math.sqrt(count);
        Evidence virialMean = new Evidence(
                PValues.chi(Math.sqrt(2 * virial / degree), 2 * count * d / degree, slack),
                () -> "The mean of (x - x*).grad V is " + Numbers.rounded(virial / count, 4) + ", not d = " + d + ".");
        return List.of(virialMean, Evidence.worst(d, i -> gradientMean(i, slack)));
    }

    private Evidence gradientMean(int i, double slack) {
        boolean isKnown = squares[i] > 0 && Double.isFinite(squares[i]);
        double z = isKnown ? Math.max(0, Math.abs(sums[i]) / Math.sqrt(squares[i]) - slack) : 0;
        return new Evidence(
                2 * Math.exp(-z * z / 2),
                () -> "In coordinate " + (i + 1) + " the mean of grad V is " + Numbers.rounded(sums[i] / count, 3)
                        + ", not 0.");
    }
}
