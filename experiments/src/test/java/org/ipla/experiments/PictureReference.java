package org.ipla.experiments;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws from a photograph's posterior under a 3 × 3 box blur by Hamiltonian Monte Carlo. It is written from the model's
 * definition, with no transform, no prox and no code of the project's, and its Metropolis test leaves no bias.
 */
final class PictureReference {
    private static final int BURN_IN = 300;

    private final double[] observed;
    private final int side;
    // The unknown scene has one more pixel beyond each edge.
    private final int wide;
    private final double sigma;
    private final double beta;

    PictureReference(double[] observed, int side, double sigma, double beta) {
        this.observed = observed;
        this.side = side;
        this.sigma = sigma;
        this.beta = beta;
        wide = side + 2;
    }

    /** Returns the draws of each of the picture's pixels. */
    double[][] draws(int count) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] draws = new double[side * side][count];
        double[] x = new double[wide * wide];
        Arrays.fill(x, Arrays.stream(observed).average().orElseThrow());
        double[] gradient = new double[x.length];
        for (int k = -BURN_IN; k < count; k++) {
            double[] y = x.clone();
            double[] momentum = new double[x.length];
            Arrays.setAll(momentum, i -> random.nextGaussian());
            double before = potential(y, gradient) + kinetic(momentum);
            // The stiffest mode's width is σ, and the paths are as long as the softest ones are wide.
            double step = sigma * random.nextDouble(0.2, 0.6);
            double after = 0;
            for (int leap = 0; leap < 1.5 / (beta * step); leap++) {
                for (int i = 0; i < y.length; i++) {
                    momentum[i] -= step / 2 * gradient[i];
                    y[i] += step * momentum[i];
                }
                after = potential(y, gradient);
                for (int i = 0; i < y.length; i++) {
                    momentum[i] -= step / 2 * gradient[i];
                }
            }
            if (k < -BURN_IN / 2 || Math.log(random.nextDouble()) < before - after - kinetic(momentum)) {
                x = y;
            }
            for (int i = 0; k >= 0 && i < draws.length; i++) {
                draws[i][k] = x[(i / side + 1) * wide + i % side + 1];
            }
        }
        return draws;
    }

    private static double kinetic(double[] momentum) {
        return Arrays.stream(momentum).map(p -> p * p / 2).sum();
    }

    private double potential(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        double value = 0;
        for (int r = 0; r < side; r++) {
            for (int c = 0; c < side; c++) {
                int corner = r * wide + c;
                double sum = 0;
                for (int i = corner; i < corner + 3 * wide; i += wide) {
                    sum += x[i] + x[i + 1] + x[i + 2];
                }
                double misfit = (sum / 9 - observed[r * side + c]) / sigma;
                value += misfit * misfit / 2;
                double force = misfit / sigma / 9;
                for (int i = corner; i < corner + 3 * wide; i += wide) {
                    gradient[i] += force;
                    gradient[i + 1] += force;
                    gradient[i + 2] += force;
                }
            }
        }
        for (int r = 0, i = 0; r < wide; r++) {
            for (int c = 0; c < wide; c++, i++) {
                int right = c + 1 < wide ? i + 1 : i;
                int below = r + 1 < wide ? i + wide : i;
                double across = x[right] - x[i];
                double down = x[below] - x[i];
                double length = Math.sqrt(across * across + down * down);
                double pull = length > 0 ? beta / length : 0;
                value += beta * length;
                gradient[right] += pull * across;
                gradient[below] += pull * down;
                gradient[i] -= pull * (across + down);
            }
        }
        return value;
    }
}
