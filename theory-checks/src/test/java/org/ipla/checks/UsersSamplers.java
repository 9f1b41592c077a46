package org.ipla.checks;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/** Samplers as a user would write them, each with its faults as parameters. None calls a built-in kernel. */
final class UsersSamplers {
    private UsersSamplers() {}

    /** x − drift·τ∇V + scale·√(2τ) z. */
    static KernelFactory ula(double drift, double scale) {
        return euler(drift, scale, (z, noise) -> noise.fillNormal(z));
    }

    static KernelFactory euler(double drift, double scale, BiConsumer<double[], Noise> fill) {
        return (v, tau, delta) -> {
            double[] g = new double[v.dimension()];
            double[] z = new double[v.dimension()];
            double sd = scale * Math.sqrt(2 * tau);
            return (x, noise) -> {
                v.gradient(x, g);
                fill.accept(z, noise);
                for (int i = 0; i < x.length; i++) {
                    x[i] += -drift * tau * g[i] + sd * z[i];
                }
            };
        };
    }

    static void boxMuller(double[] z, Noise noise) {
        for (int i = z.length - 1; i >= 0; i--) {
            z[i] = Math.sqrt(-2 * Math.log(1 - noise.uniform())) * Math.cos(2 * Math.PI * noise.uniform());
        }
    }

    static void coins(double[] z, Noise noise) {
        Arrays.setAll(z, i -> noise.uniform() < 0.5 ? -1 : 1);
    }

    static Kernel tula(Potential v, double tau, double delta) {
        double[] g = new double[v.dimension()];
        return (x, noise) -> {
            v.gradient(x, g);
            double step = tau / (1 + tau * Math.sqrt(dot(g, g)));
            Arrays.setAll(x, i -> x[i] - step * g[i]);
            noise.addNormal(x, Math.sqrt(2 * tau));
        };
    }

    static Kernel ipla(Potential v, double tau, double delta) {
        Prox prox = Prox.of(v);
        return (x, noise) -> {
            prox.approximate(x, tau, delta, x);
            noise.addNormal(x, Math.sqrt(2 * tau));
        };
    }

    /** The draw is p = prox_(τ/2)(u), and the state u ← 2p − u + Z. */
    static Kernel trapezoid(Potential v, double tau, double delta) {
        Prox prox = Prox.of(v);
        double[] u = new double[v.dimension()];
        boolean[] started = {false};
        return (x, noise) -> {
            if (!started[0]) {
                System.arraycopy(x, 0, u, 0, x.length);
                started[0] = true;
            }
            prox.approximate(u, tau / 2, delta, x);
            Arrays.setAll(u, i -> 2 * x[i] - u[i]);
            noise.addNormal(u, Math.sqrt(2 * tau));
        };
    }

    static Kernel thetaMethod(Potential v, double tau, double delta) {
        Prox prox = Prox.of(v);
        double[] gradient = new double[v.dimension()];
        return (x, noise) -> {
            v.gradient(x, gradient);
            Arrays.setAll(x, i -> x[i] - tau / 2 * gradient[i]);
            noise.addNormal(x, Math.sqrt(2 * tau));
            prox.approximate(x, tau / 2, delta, x);
        };
    }

    /** The noise is weight·√(2τ)(z_k + z_(k+1)). Leimkuhler and Matthews have the weight 1/2. */
    static KernelFactory averagedNoise(double weight) {
        return (v, tau, delta) -> {
            double[] last = new double[v.dimension()];
            return euler(1, weight, (z, noise) -> {
                        noise.fillNormal(z);
                        for (int i = 0; i < z.length; i++) {
                            double fresh = z[i];
                            z[i] += last[i];
                            last[i] = fresh;
                        }
                    })
                    .create(v, tau, delta);
        };
    }

    /** Shen and Lee's randomised midpoint, for the overdamped diffusion. */
    static Kernel midpoint(Potential v, double tau, double delta) {
        double[] g = new double[v.dimension()];
        double[] middle = new double[v.dimension()];
        return (x, noise) -> {
            double share = noise.uniform();
            v.gradient(x, g);
            noise.addNormal(x, Math.sqrt(2 * share * tau));
            Arrays.setAll(middle, i -> x[i] - share * tau * g[i]);
            v.gradient(middle, g);
            Arrays.setAll(x, i -> x[i] - tau * g[i]);
            noise.addNormal(x, Math.sqrt(2 * (1 - share) * tau));
        };
    }

    /** ULA whose gradient stays that of its first point. */
    static Kernel staleGradient(Potential v, double tau, double delta) {
        double[] g = new double[v.dimension()];
        boolean[] known = {false};
        return (x, noise) -> {
            if (!known[0]) {
                v.gradient(x, g);
                known[0] = true;
            }
            Arrays.setAll(x, i -> x[i] - tau * g[i]);
            noise.addNormal(x, Math.sqrt(2 * tau));
        };
    }

    /** Samples exp(−βV). It caches V, and trusts that nobody else changes x. */
    static KernelFactory randomWalk(double beta, double scale, boolean redraws) {
        return (v, tau, delta) -> {
            double[] y = new double[v.dimension()];
            double[] here = {Double.NaN};
            return (x, noise) -> {
                if (Double.isNaN(here[0])) {
                    here[0] = v.value(x);
                }
                double there;
                do {
                    System.arraycopy(x, 0, y, 0, x.length);
                    noise.addNormal(y, scale * Math.sqrt(2 * tau));
                    there = v.value(y);
                } while (redraws && there == Double.POSITIVE_INFINITY);
                if (there <= here[0] || noise.uniform() < Math.exp(beta * (here[0] - there))) {
                    System.arraycopy(y, 0, x, 0, x.length);
                    here[0] = there;
                }
            };
        };
    }

    /** HMC with leapfrog steps of √(2τ). One of them is MALA, whose proposal ratio is the kinetic energy's share. */
    static KernelFactory hmc(int leapfrogs, double kineticWeight) {
        return (v, tau, delta) -> {
            double h = Math.sqrt(2 * tau);
            double[] g = new double[v.dimension()];
            double[] p = new double[v.dimension()];
            return (x, noise) -> {
                double[] y = x.clone();
                noise.fillNormal(p);
                double before = v.value(x) + kineticWeight * dot(p, p) / 2;
                v.gradient(y, g);
                for (int step = 0; step < leapfrogs; step++) {
                    for (int i = 0; i < y.length; i++) {
                        p[i] -= h / 2 * g[i];
                        y[i] += h * p[i];
                    }
                    v.gradient(y, g);
                    Arrays.setAll(p, i -> p[i] - h / 2 * g[i]);
                }
                if (noise.uniform() < Math.exp(before - v.value(y) - kineticWeight * dot(p, p) / 2)) {
                    System.arraycopy(y, 0, x, 0, x.length);
                }
            };
        };
    }

    /** Livingstone and Zanella's Barker proposal. */
    static Kernel barker(Potential v, double tau, double delta) {
        double[] g = new double[v.dimension()];
        double[] back = new double[v.dimension()];
        double[] z = new double[v.dimension()];
        double[] y = new double[v.dimension()];
        return (x, noise) -> {
            v.gradient(x, g);
            noise.fillNormal(z);
            for (int i = 0; i < x.length; i++) {
                z[i] *= Math.sqrt(2 * tau);
                z[i] = noise.uniform() < 1 / (1 + Math.exp(z[i] * g[i])) ? z[i] : -z[i];
                y[i] = x[i] + z[i];
            }
            v.gradient(y, back);
            double ratio = Math.exp(v.value(x) - v.value(y));
            for (int i = 0; i < x.length; i++) {
                ratio *= (1 + Math.exp(z[i] * g[i])) / (1 + Math.exp(-z[i] * back[i]));
            }
            if (noise.uniform() < ratio) {
                System.arraycopy(y, 0, x, 0, x.length);
            }
        };
    }

    /** Neal's slice sampler on one random coordinate, with a bracket of width 4 that must be placed at random. */
    static KernelFactory slice(boolean centresBracket) {
        return (v, tau, delta) -> (x, noise) -> {
            int i = (int) (noise.uniform() * x.length);
            double from = x[i];
            double height = v.value(x) - Math.log(1 - noise.uniform());
            double low = from - 4 * (centresBracket ? 0.5 : noise.uniform());
            double high = low + 4;
            for (x[i] = low + 4 * noise.uniform(); v.value(x) > height; x[i] = low + (high - low) * noise.uniform()) {
                low = x[i] < from ? x[i] : low;
                high = x[i] < from ? high : x[i];
            }
        };
    }

    /** Proposes N(0, 4I), wherever it is. */
    static KernelFactory independence(boolean corrects) {
        return (v, tau, delta) -> (x, noise) -> {
            double[] y = new double[x.length];
            noise.addNormal(y, 2);
            double correction = corrects ? (dot(y, y) - dot(x, x)) / 8 : 0;
            if (noise.uniform() < Math.exp(v.value(x) - v.value(y) + correction)) {
                System.arraycopy(y, 0, x, 0, x.length);
            }
        };
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
