package org.ipla.prox.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/**
 * Evaluates nodes, and differentiates the first in reverse mode. It serves one thread. A derivative computes only the
 * values that it reads, and nothing is computed twice at one point. Only the first derivative of each order allocates.
 */
public final class Tape {
    /** The square root of 1/ε: a sum with such a term has lost half its digits. */
    private static final double HUGE = 0x1p26;

    private final List<Node> nodes;
    private final Map<Node, Step> steps = new HashMap<>();
    private final Step[] varying;
    private final Step[] functions;
    private final Step[] roots;
    private final Step[] inputs;
    private final int[] offsets;
    /** For each order of derivative that has been asked for, the steps whose values it needs. */
    private final List<Step[]> schedules = new ArrayList<>();

    private final double[] latest;
    private long point;
    private long pointOfAdjoints = -1;

    public Tape(int dimension, List<Node> results) {
        nodes = Node.postOrder(results);
        nodes.forEach(node -> steps.put(node, Step.of(node, operands(node))));
        varying = nodes.stream().map(this::step).filter(step -> step.varies).toArray(Step[]::new);
        functions = nodes.stream()
                .filter(node -> node instanceof Node.Unary unary && !(unary.function() instanceof Power))
                .map(this::step)
                .toArray(Step[]::new);
        roots = results.stream().map(this::step).toArray(Step[]::new);
        List<Node.Coordinates> coordinates = nodes.stream()
                .filter(Node.Coordinates.class::isInstance)
                .map(Node.Coordinates.class::cast)
                .toList();
        inputs = coordinates.stream().map(this::step).toArray(Step[]::new);
        offsets = coordinates.stream().mapToInt(Node.Coordinates::offset).toArray();
        schedules.add(varying);
        latest = new double[dimension];
    }

    /** Returns the first result, which is a scalar, or +∞ outside its domain. */
    public double value(double[] x) {
        evaluate(x, 0);
        double value = roots[0].value[0];
        return Double.isNaN(value) || (value == Double.NEGATIVE_INFINITY && isUndefined())
                ? Double.POSITIVE_INFINITY
                : value;
    }

    /** Says if x is outside the domain, as against a point at which the arithmetic underflows or overflows. */
    public boolean isBeyondWall(double[] x) {
        evaluate(x, 0);
        return Arrays.stream(varying).anyMatch(Step::isBeyondWall);
    }

    /** Says if a function such as exp or lgamma was huge in the latest {@link #value}. Only then is its rounding worth a pass. */
    boolean hasHugeFunctionValue() {
        for (Step step : functions) {
            for (double value : step.value) {
                if (Math.abs(value) > HUGE) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Estimates the first result's error, to first order, if each element of each node is rounded once and independently. */
    double rounding(double[] x) {
        evaluate(x, 0);
        evaluate(x, 1);
        pullAdjoints();
        double squares = 0;
        for (Step step : varying) {
            for (int i = 0; i < step.value.length; i++) {
                double error = Step.times(step.adjoint[i], Vectors.EPSILON / 2 * step.value[i]);
                squares += error * error;
            }
        }
        return Math.sqrt(squares);
    }

    /** Writes all the results, one after another. */
    public void values(double[] x, double[] out) {
        evaluate(x, 0);
        int to = 0;
        for (Step root : roots) {
            System.arraycopy(root.value, 0, out, to, root.value.length);
            to += root.value.length;
        }
    }

    public void gradient(double[] x, double[] out) {
        evaluate(x, 1);
        pullAdjoints();
        Arrays.fill(Require.length("the output", latest.length, out), 0);
        for (int i = 0; i < inputs.length; i++) {
            System.arraycopy(inputs[i].adjoint, 0, out, offsets[i], inputs[i].value.length);
        }
    }

    public void hessianTimes(double[] x, double[] v, double[] out) {
        Require.length("the direction", latest.length, v);
        evaluate(x, 2);
        pullAdjoints();
        for (Step step : varying) {
            Arrays.fill(step.tangent, 0);
            Arrays.fill(step.adjointTangent, 0);
        }
        for (int i = 0; i < inputs.length; i++) {
            System.arraycopy(v, offsets[i], inputs[i].tangent, 0, inputs[i].value.length);
        }
        for (Step step : varying) {
            step.pushTangent();
        }
        for (int i = varying.length - 1; i >= 0; i--) {
            varying[i].pullAdjointTangent();
        }
        Arrays.fill(Require.length("the output", latest.length, out), 0);
        for (int i = 0; i < inputs.length; i++) {
            System.arraycopy(inputs[i].adjointTangent, 0, out, offsets[i], inputs[i].value.length);
        }
    }

    private void evaluate(double[] x, int order) {
        while (schedules.size() <= order) {
            schedules.add(prepare(schedules.size()));
        }
        if (!Arrays.equals(x, latest)) {
            System.arraycopy(Require.length("the point", latest.length, x), 0, latest, 0, x.length);
            for (int i = 0; i < inputs.length; i++) {
                System.arraycopy(x, offsets[i], inputs[i].value, 0, inputs[i].value.length);
            }
            point++;
        }
        for (Step step : schedules.get(order)) {
            if (step.point != point) {
                step.evaluate();
                step.point = point;
            }
        }
    }

    private void pullAdjoints() {
        if (pointOfAdjoints == point || !roots[0].varies) {
            return;
        }
        for (Step step : varying) {
            Arrays.fill(step.adjoint, 0);
        }
        roots[0].adjoint[0] = 1;
        for (int i = varying.length - 1; i >= 0; i--) {
            varying[i].pullAdjoint();
        }
        pointOfAdjoints = point;
    }

    private Step[] prepare(int order) {
        Set<Step> needed = new HashSet<>();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Step step = step(nodes.get(i));
            if (step.varies) {
                step.allocate(order);
                needed.addAll(step.reads(order));
            }
            if (needed.contains(step)) {
                needed.addAll(operands(nodes.get(i)));
            }
        }
        return Arrays.stream(varying).filter(needed::contains).toArray(Step[]::new);
    }

    private boolean isUndefined() {
        for (Step step : varying) {
            if (step.isUndefined()) {
                return true;
            }
        }
        return false;
    }

    private List<Step> operands(Node node) {
        return node.operands().stream().map(this::step).toList();
    }

    private Step step(Node node) {
        return Objects.requireNonNull(steps.get(node));
    }
}
