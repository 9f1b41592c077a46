package org.ipla.prox.composite;

import org.ipla.prox.internal.fourier.Fourier;

/** The filters of a {@link FourierStep} at one τ and ρ, with A = 1/τ + ρM and B = A + HᵀH/σ². */
final class FourierGain {
    private final double[][] dataCurvature;
    private final double[] roughDown;
    private final double[] roughAcross;
    /** B⁻¹. */
    final double[][] inverse;
    /** AB⁻¹, which is kept only if there is a margin. */
    final double[][] priorShare;

    double tau = Double.NaN;
    double rho = Double.NaN;

    FourierGain(Deblurring data) {
        Blur blur = data.blur;
        roughDown = Fourier.roughness(blur.rows);
        roughAcross = Fourier.roughness(blur.columns);
        dataCurvature = blur.fourier.newSpectrum();
        inverse = blur.fourier.newSpectrum();
        priorShare = data.margin.size() > 0 ? blur.fourier.newSpectrum() : new double[0][];
        for (int u = 0; u < inverse.length; u++) {
            for (int v = 0; v < inverse[u].length; v++) {
                dataCurvature[u][v] = data.precision * blur.transfer.power(u, v);
            }
        }
    }

    FourierGain at(double newTau, double newRho) {
        if (newTau != tau || newRho != rho) {
            tau = newTau;
            rho = newRho;
            for (int u = 0; u < inverse.length; u++) {
                invert(dataCurvature[u], 1 / tau, rho, roughAcross[u], roughDown, inverse[u]);
            }
            for (int u = 0; u < priorShare.length; u++) {
                share(inverse[u], 1 / tau + rho * roughAcross[u], rho, roughDown, priorShare[u]);
            }
        }
        return this;
    }

    private static void invert(double[] data, double ridge, double rho, double across, double[] down, double[] out) {
        for (int v = 0; v < out.length; v++) {
            out[v] = 1 / (data[v] + ridge + rho * (across + down[v]));
        }
    }

    private static void share(double[] inverse, double base, double rho, double[] down, double[] out) {
        for (int v = 0; v < out.length; v++) {
            out[v] = (base + rho * down[v]) * inverse[v];
        }
    }
}
