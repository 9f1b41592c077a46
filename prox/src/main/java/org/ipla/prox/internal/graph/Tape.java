package org.ipla.prox.internal.graph;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.Node.Reduction;

/**
 * Evaluates nodes, and differentiates the first one's sum in reverse mode. It serves one thread. A gradient computes only the
 * values that it reads, and nothing is computed twice at one point. Only the first derivative of each order allocates.
 */
public final class Tape {
    /** The square root of 1/ε: a sum with such a term has lost half its digits. */
    private static final double HUGE = 0x1p26;

    private final Step[] varying;
    private final Step[] nonlinear;
    private final Step[] functions;
    private final Step[] roots;
    private final Step[] inputs;
    private final Step[] readBySlopes;
    private final double[] latest;
    private long point;
    private long pointOfAdjoints = -1;

    public Tape(int dimension, List<Node> results) {
        Map<Node, Step> steps = Node.fold(Node.postOrder(results, node -> false), Step::of);
        varying = steps.values().stream().filter(step -> step.varies).toArray(Step[]::new);
        nonlinear = select(step -> !step.node.isLinear());
        functions = select(step -> step.node.rule() instanceof Curve f && !(f instanceof Power));
        inputs = select(step -> step.node.isCoordinates());
        roots = results.stream().map(steps::get).toArray(Step[]::new);
        readBySlopes = readBySlopes();
        latest = new double[dimension];
    }

    /** Returns the first result, which is a scalar, or +∞ outside its domain. */
    public double value(double[] x) {
        evaluate(x, varying);
        double value = roots[0].value[0];
        return Double.isNaN(value) || (value == Double.NEGATIVE_INFINITY && anyArgument(Curve::excludes))
                ? Double.POSITIVE_INFINITY
                : value;
    }

    /** Says if x is outside the domain, as against a point at which the arithmetic underflows or overflows. */
    public boolean isBeyondWall(double[] x) {
        evaluate(x, varying);
        // No underflow or overflow could put an argument beyond the edge.
        return anyArgument((f, u) -> f == Special.WALL ? u > 0 : f.excludes(u) && u != f.edge());
    }

    /**
     * Says if the first result's error is above a limit, to first order, if each element of each node is rounded once and
     * independently. That is worth a pass only where a function such as exp or lgamma is huge.
     */
    boolean isRoundedByMoreThan(double limit, double[] x) {
        evaluate(x, varying);
        if (!hasHugeFunctionValue()) {
            return false;
        }
        pullAdjoints(x);
        // In units of the limit, a square overflows only if it is above it.
        double unit = Vectors.EPSILON / 2 / limit;
        double squares = 0;
        for (Step step : varying) {
            for (int i = 0; i < step.value.length; i++) {
                double error = Step.times(step.adjoint[i], unit * step.value[i]);
                squares += error * error;
            }
        }
        return squares > 1;
    }

    private boolean hasHugeFunctionValue() {
        for (Step step : functions) {
            for (double value : step.value) {
                if (Math.abs(value) > HUGE) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Writes all the results, one after another. */
    public void values(double[] x, double[] out) {
        evaluate(x, varying);
        int to = 0;
        for (Step root : roots) {
            System.arraycopy(root.value, 0, out, to, root.value.length);
            to += root.value.length;
        }
    }

    public void gradient(double[] x, double[] out) {
        pullAdjoints(x);
        write(1, out);
    }

    public void hessianTimes(double[] x, double[] v, double[] out) {
        Require.length("the direction", latest.length, v);
        evaluate(x, varying);
        pullAdjoints(x);
        for (Step step : varying) {
            step.tangent = zeros(step.tangent, step);
            step.adjointTangent = zeros(step.adjointTangent, step);
        }
        for (Step input : inputs) {
            System.arraycopy(v, input.node.offset(), input.tangent, 0, input.value.length);
        }
        for (Step step : varying) {
            step.pushTangent();
        }
        for (Step step : nonlinear) {
            step.pullCurvature();
        }
        for (int i = varying.length - 1; i >= 0; i--) {
            Step step = varying[i];
            step.pull(step.adjointTangent, step.a.adjointTangent, step.b.adjointTangent);
        }
        write(2, out);
    }

    private void write(int order, double[] out) {
        Arrays.fill(Require.length("the output", latest.length, out), 0);
        for (Step input : inputs) {
            double[] from = order == 1 ? input.adjoint : input.adjointTangent;
            System.arraycopy(from, 0, out, input.node.offset(), from.length);
        }
    }

    private void evaluate(double[] x, Step[] steps) {
        if (!Arrays.equals(x, latest)) {
            System.arraycopy(Require.length("the point", latest.length, x), 0, latest, 0, x.length);
            for (Step input : inputs) {
                System.arraycopy(x, input.node.offset(), input.value, 0, input.value.length);
            }
            point++;
        }
        for (Step step : steps) {
            if (step.point != point) {
                step.evaluate();
                step.point = point;
            }
        }
    }

    /** Sets the slopes and the adjoints. */
    private void pullAdjoints(double[] x) {
        evaluate(x, readBySlopes);
        if (pointOfAdjoints == point || !roots[0].varies) {
            return;
        }
        for (Step step : varying) {
            step.adjoint = zeros(step.adjoint, step);
        }
        for (Step step : nonlinear) {
            step.setSlopes();
        }
        Arrays.fill(roots[0].adjoint, 1);
        for (int i = varying.length - 1; i >= 0; i--) {
            Step step = varying[i];
            step.pull(step.adjoint, step.a.adjoint, step.b.adjoint);
        }
        pointOfAdjoints = point;
    }

    private static double[] zeros(double[] array, Step step) {
        Arrays.fill(array, 0);
        return Step.sized(array, step.value.length);
    }

    /** A step that is not linear reads its operands' values, and some read their own. */
    private Step[] readBySlopes() {
        Set<Step> needed = new HashSet<>();
        for (int i = varying.length - 1; i >= 0; i--) {
            Step step = varying[i];
            if (step.node.is(Elementary.EXP, Elementary.SQRT, Special.SIGMOID, Reduction.NORM2, Reduction.LOGSUMEXP)) {
                needed.add(step);
            }
            if (needed.contains(step) || !step.node.isLinear()) {
                needed.addAll(step.node.operands().size() == 2 ? List.of(step.a, step.b) : List.of(step.a));
            }
        }
        return select(needed::contains);
    }

    private boolean anyArgument(BiPredicate<Curve, Double> test) {
        return Arrays.stream(varying)
                .anyMatch(step -> step.node.rule() instanceof Curve f
                        && Arrays.stream(step.a.value).anyMatch(u -> test.test(f, u)));
    }

    private Step[] select(Predicate<Step> test) {
        return Arrays.stream(varying).filter(test).toArray(Step[]::new);
    }
}
