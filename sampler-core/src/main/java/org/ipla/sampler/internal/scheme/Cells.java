package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import java.util.List;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Preconditioner;

/** Divides space among Gaussians: a point belongs to the one whose density there is highest. It serves one thread. */
public final class Cells {
    private final Gaussian[] gaussians;
    private final double[] w;
    private final double[] scratch;

    /**
     * What stands for one well of a target.
     *
     * @param logMass up to a constant that all share
     */
    public record Gaussian(Preconditioner shape, double logMass) {}

    public Cells(List<Gaussian> gaussians) {
        this.gaussians = gaussians.toArray(Gaussian[]::new);
        w = new double[this.gaussians[0].shape.dimension()];
        scratch = new double[w.length];
    }

    /** Returns the index of the cell that holds x. */
    public int of(double[] x) {
        int cell = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int j = 0; gaussians.length > 1 && j < gaussians.length; j++) {
            double value = value(j, x);
            if (value < lowest) {
                cell = j;
                lowest = value;
            }
        }
        return cell;
    }

    /** Returns what V would be at x, were the target this Gaussian. */
    public double value(int cell, double[] x) {
        Gaussian gaussian = gaussians[cell];
        gaussian.shape.toWhitened(x, scratch, w);
        return Vectors.dot(w, w) / 2 + (gaussian.shape.logVolume() - gaussian.logMass);
    }

    /** Writes the point that lies in one Gaussian as x does in another. */
    void carry(double[] x, int from, int to, double[] out) {
        gaussians[from].shape.toWhitened(x, scratch, w);
        gaussians[to].shape.toPoint(w, out);
    }

    /** Returns the logarithm of the Jacobian of {@link #carry}. */
    double logJacobian(int from, int to) {
        return gaussians[to].shape.logVolume() - gaussians[from].shape.logVolume();
    }

    /** Returns each Gaussian's share of the mass. */
    public double[] shares() {
        double[] masses =
                Arrays.stream(gaussians).mapToDouble(Gaussian::logMass).toArray();
        double top = Arrays.stream(masses).max().orElseThrow();
        Arrays.setAll(masses, j -> StrictMath.exp(masses[j] - top));
        return Vectors.times(1 / Vectors.sum(masses), masses);
    }
}
