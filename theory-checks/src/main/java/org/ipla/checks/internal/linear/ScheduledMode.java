package org.ipla.checks.internal.linear;

import java.util.List;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** A scheme whose coefficients depend on k has no shortcut, so its mean and covariance are followed step by step, in doubles. */
final class ScheduledMode implements Mode {
    private static final double MAX_EVALUATIONS = 1e7;
    private static final int NODES = 24;
    // Each of a step's few dozen operations rounds, and its errors may all point one way.
    private static final double ROUNDING_A_STEP = 16 * Vectors.EPSILON;

    private final Forms<Double> start;
    private final Forms<Double> step;
    private final double precision;
    private final List<UniformRule.Node> rule;
    private final int n;
    private @Nullable Input latest;
    private long taken;
    private double[] mean = {};
    private double[][] covariance = {};
    private double largestMean;

    ScheduledMode(Forms<Double> start, Forms<Double> step, double precision) {
        this.start = start;
        this.step = step;
        this.precision = precision;
        rule = UniformRule.of(step.uniforms, NODES);
        n = step.states;
    }

    static double lastStep(int uniforms) {
        return Math.floor(MAX_EVALUATIONS / Math.pow(NODES, uniforms));
    }

    @Override
    public Moments at(Number steps, Input input) {
        double k = steps.doubleValue();
        if (!input.equals(latest) || k < taken) {
            restart(input);
        }
        for (; taken < k; taken++) {
            advance(step, rule, input.push());
        }
        double variance = covariance[0][0];
        double error = ROUNDING_A_STEP * (k + 1);
        double ratio = precision * variance;
        return new Moments(
                mean[0], variance, ratio - 1, error * largestMean, error * variance, error * Math.max(1, ratio));
    }

    private void restart(Input input) {
        latest = input;
        taken = 0;
        mean = new double[n];
        covariance = new double[n][n];
        mean[0] = input.mean();
        covariance[0][0] = input.variance();
        largestMean = 0;
        advance(start, UniformRule.of(start.uniforms, NODES), input.push());
    }

    /** The covariance is the mean of those given the uniforms, plus that of the means given them. */
    private void advance(Forms<Double> source, List<UniformRule.Node> nodes, double push) {
        double[][] means = new double[nodes.size()][n];
        double[] nextMean = new double[n];
        double[][] next = new double[n][n];
        for (int node = 0; node < means.length; node++) {
            double weight = nodes.get(node).weight().value();
            List<Double> uniforms =
                    nodes.get(node).values().stream().map(Ball::value).toList();
            List<List<Double>> forms = source.run(precision, (double) taken, uniforms);
            for (int i = 0; i < n; i++) {
                means[node][i] = forms.get(i).get(n) * push;
                for (int j = 0; j < n; j++) {
                    means[node][i] += forms.get(i).get(j) * mean[j];
                    next[i][j] += weight * covarianceOf(forms.get(i), forms.get(j));
                }
            }
            Vectors.addScaled(nextMean, weight, means[node], nextMean);
        }
        for (int node = 0; means.length > 1 && node < means.length; node++) {
            double[] offset = Vectors.minus(means[node], nextMean);
            for (int i = 0; i < n; i++) {
                Vectors.addScaled(next[i], nodes.get(node).weight().value() * offset[i], offset, next[i]);
            }
        }
        mean = nextMean;
        covariance = next;
        largestMean = Math.max(largestMean, Math.abs(mean[0]));
    }

    private double covarianceOf(List<Double> a, List<Double> b) {
        double sum = 0;
        for (int p = 0; p < n; p++) {
            for (int q = 0; q < n; q++) {
                sum += a.get(p) * covariance[p][q] * b.get(q);
            }
        }
        for (int normal = n + 1; normal < a.size(); normal++) {
            sum += a.get(normal) * b.get(normal);
        }
        return sum;
    }
}
