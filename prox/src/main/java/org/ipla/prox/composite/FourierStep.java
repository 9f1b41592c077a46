package org.ipla.prox.composite;

import java.util.function.IntFunction;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.Fourier;

/**
 * The primal half of {@link PrimalDual}. It inverts B = A + HᵀH/σ², where A = 1/τ + ρM and M is the periodic Laplacian.
 * M is diagonal wherever H is, so a step is one filter.
 */
sealed class FourierStep permits MarginStep {
    // One for each of the two transforms, and two for the transform of the kernel, which is squared.
    private static final int TRANSFORM_ERRORS = 4;

    final Deblurring data;
    final Fourier fourier;
    final double filterError;
    /** Gives a row of B⁻¹, which is quicker to compute than to fetch. */
    final IntFunction<double[]> inverse = this::inverseRow;

    double tau;
    double rho;
    /** How far the rounding of this prox's steps may have moved the force. */
    double rounding;
    /** The iterations of this prox's inner solves, each of which costs about as much as a step. */
    int innerIterations;

    private final double[][] dataCurvature;
    private final double[] roughDown;
    private final double[] roughAcross;
    private final double[] row;

    FourierStep(Deblurring data) {
        this.data = data;
        Blur blur = data.blur;
        fourier = blur.fourier;
        filterError = TRANSFORM_ERRORS * fourier.relativeError();
        roughDown = Fourier.roughness(blur.rows);
        roughAcross = Fourier.roughness(blur.columns);
        row = new double[blur.rows / 2 + 1];
        dataCurvature = new double[blur.columns][row.length];
        for (int u = 0; u < blur.columns; u++) {
            for (int v = 0; v < row.length; v++) {
                dataCurvature[u][v] = data.precision * blur.transfer.power(u, v);
            }
        }
    }

    /** Begins a prox. */
    void begin(double newTau, double delta) {
        tau = newTau;
        rounding = 2 * filterError * data.gradientAtZeroBound;
        innerIterations = 0;
    }

    /** Sets {@code out} to B⁻¹ times the force. A prox's opening has ρ = 0. */
    final void solve(double[] force, double newRho, double[] out) {
        rho = newRho;
        invert(force, out);
        // The force is carried from step to step, so its errors add up; relaxation at most doubles each.
        rounding += 2 * filterError * (stiffness() + 8 * rho) * Vectors.norm(out);
    }

    void invert(double[] force, double[] out) {
        fourier.filter(force, inverse, out);
    }

    /** Notes that y has moved by this multiple of the latest step. */
    void relax(double factor) {}

    /** Returns a bound on |∇φ + Kᵀp|, given the force. It takes trouble only to get below what is wanted. */
    double residual(double[] force, double wanted) {
        return Vectors.norm(force);
    }

    /** Returns a bound on ‖∇²φ‖. */
    final double stiffness() {
        return data.precision * data.blur.norm * data.blur.norm + 1 / tau;
    }

    /** Returns a row of AB⁻¹. */
    final double[] priorShareRow(int u) {
        double[] share = inverseRow(u);
        double across = 1 / tau + rho * roughAcross[u];
        for (int v = 0; v < share.length; v++) {
            share[v] *= across + rho * roughDown[v];
        }
        return share;
    }

    private double[] inverseRow(int u) {
        double[] curvature = dataCurvature[u];
        double across = 1 / tau + rho * roughAcross[u];
        for (int v = 0; v < row.length; v++) {
            row[v] = 1 / (curvature[v] + across + rho * roughDown[v]);
        }
        return row;
    }
}
