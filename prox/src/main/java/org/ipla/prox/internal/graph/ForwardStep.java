package org.ipla.prox.internal.graph;

import static org.ipla.prox.internal.Vectors.EPSILON;
import static org.ipla.prox.internal.graph.Step.times;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.graph.Node.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A scalar node of a graph in one variable, differentiated in forward mode. Beside two derivatives it has running bounds on
 * the errors of its value and slope (Higham, Accuracy and Stability of Numerical Algorithms, section 3.3), so that a
 * certificate survives a formula that cancels. They include constants such as 0.1 that no double holds, and kinks whose
 * arguments are rounded. Each rounding is counted twice over, which covers the terms of second order while they are small.
 *
 * <p>A bound is 0 only for an exact number. An underflow leaves at least {@link Double#MIN_NORMAL}, and an overflow +∞.
 */
public final class ForwardStep {
    // Above this uncertainty in an argument a first-order bound is not enough, and a kink may lie within it.
    private static final double LINEAR = 0x1p-26;
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    private final ForwardStep a;
    private final ForwardStep b;
    private final @Nullable Curve curve;
    private final @Nullable Operation operation;
    private final boolean varies;

    // The linear steps are the commonest, and their partials never change.
    private final boolean isSum;

    /** Whether it is a product with an exact constant, or a quotient by one. */
    private final boolean isMultiple;

    private final Partials by = new Partials();
    private double value;
    private double slope;
    private double curvature;
    private double valueError;
    private double slopeError;

    private ForwardStep(Node node, List<ForwardStep> operands) {
        a = operands.isEmpty() ? this : operands.get(0);
        b = operands.size() < 2 ? a : operands.get(1);
        curve = node.rule() instanceof Curve function ? function : null;
        operation = node.rule() instanceof Operation own ? own : null;
        varies = !node.isConstant();
        slope = node.isCoordinates() ? 1 : 0;
        if (node.rule() instanceof Node.Constant constant) {
            value = node.get(0);
            valueError = constant.error();
        }
        isSum = operation == Operation.ADD || operation == Operation.SUBTRACT;
        isMultiple = operation == Operation.MULTIPLY
                ? a.isExactConstant() || b.isExactConstant()
                : operation == Operation.DIVIDE && b.isExactConstant();
        if (operation != null) {
            by.setSlopes(operation, a.value, b.value);
        }
    }

    /** Returns a step for each node that varies: the variable first, each after its operands, and the root last. */
    public static ForwardStep[] tape(Node root) {
        Map<Node, ForwardStep> steps = Node.fold(root.postOrder(), ForwardStep::new);
        return steps.values().stream().filter(step -> step.varies).toArray(ForwardStep[]::new);
    }

    /** Bounds the error of an operation on scalar constants. */
    static double errorOfFolded(Node node) {
        if (!node.shape().isScalar() || !(node.rule() instanceof Curve || node.rule() instanceof Operation)) {
            return 0;
        }
        ForwardStep step = node.fold(ForwardStep::new);
        step.evaluate(0);
        step.bound();
        return step.isExact() ? 0 : step.valueError;
    }

    private boolean isExact() {
        if (operation == null || a.valueError + b.valueError != 0 || !Double.isFinite(value)) {
            return false;
        }
        BigDecimal left = new BigDecimal(a.value);
        BigDecimal right = new BigDecimal(b.value);
        BigDecimal result = new BigDecimal(value);
        return switch (operation) {
            case ADD -> left.add(right).compareTo(result) == 0;
            case SUBTRACT -> left.subtract(right).compareTo(result) == 0;
            case MULTIPLY -> left.multiply(right).compareTo(result) == 0;
            case DIVIDE -> result.multiply(right).compareTo(left) == 0;
            default -> false;
        };
    }

    public double value() {
        return value;
    }

    public double slope() {
        return slope;
    }

    public double curvature() {
        return curvature;
    }

    public double slopeError() {
        return slopeError;
    }

    /** Says if the argument, as it was computed, is outside the function's domain. */
    public boolean isUndefined() {
        return excludes(a.value);
    }

    /** Says if it is outside whatever its rounding. The bounds must be up to date. */
    public boolean isSurelyUndefined() {
        return excludes(a.value - a.valueError) && excludes(a.value + a.valueError);
    }

    private boolean excludes(double argument) {
        return curve != null ? curve.excludes(argument) : operation == Operation.POWER && argument < 0;
    }

    /** Sets the value and its derivatives from the operands', with the variable at t. */
    public void evaluate(double t) {
        if (curve != null) {
            value = curve.value(a.value);
            by.byA = curve.slope(a.value, value);
            by.byAA = curve.curvature(a.value, value, by.byA);
            slope = times(by.byA, a.slope);
            curvature = times(by.byAA, a.slope * a.slope) + times(by.byA, a.curvature);
        } else if (operation == null) {
            value = t;
        } else if (isSum) {
            value = a.value + by.byB * b.value;
            slope = a.slope + by.byB * b.slope;
            curvature = a.curvature + by.byB * b.curvature;
        } else {
            value = operation.apply(a.value, a.varies, b.value, b.varies);
            double turning = 0;
            if (!isMultiple) {
                by.setSlopes(operation, a.value, b.value);
                by.setCurvatures(operation, a.value, b.value);
                turning = times(by.byAA, a.slope * a.slope)
                        + 2 * times(by.byAB, a.slope * b.slope)
                        + times(by.byBB, b.slope * b.slope);
            }
            slope = times(by.byA, a.slope) + times(by.byB, b.slope);
            curvature = times(by.byA, a.curvature) + times(by.byB, b.curvature) + turning;
        }
    }

    private boolean isExactConstant() {
        return !varies && valueError == 0;
    }

    /** Sets the bounds from the operands', at the point that was evaluated. */
    public void bound() {
        if (curve != null) {
            boundFunction(curve);
        } else if (isSum) {
            // A sum that underflows is exact.
            valueError = a.valueError + b.valueError + EPSILON * Math.abs(value);
            slopeError = a.slopeError + b.slopeError + EPSILON * Math.abs(slope);
        } else if (isMultiple) {
            ForwardStep u = b.isExactConstant() ? a : b;
            double factor = b.isExactConstant() ? by.byA : by.byB;
            valueError = size(factor, u.valueError + size(u.value, EPSILON));
            slopeError = size(factor, u.slopeError + size(u.slope, 2 * EPSILON));
        } else if (operation == Operation.MAX || operation == Operation.MIN || operation == Operation.LOGADDEXP) {
            boundChoice(operation);
        } else if (operation != null) {
            boundProduct();
        }
        valueError = Double.isFinite(value) ? valueError : UNBOUNDED;
        slopeError = Double.isFinite(slope) ? slopeError : UNBOUNDED;
    }

    private void boundFunction(Curve f) {
        // At 0 and 1 no function underflows, and a result of 0 is exact.
        double floor = a.value == 0 || a.value == 1 ? 0 : Double.MIN_NORMAL;
        double share = f instanceof Power power && power.error() > 0 && a.value != 0
                ? (power.error() + EPSILON) * Math.abs(Math.log(Math.abs(a.value)))
                        + power.error() / Math.abs(power.exponent())
                : 0;
        valueError = (3 * EPSILON + share) * Math.abs(value) + floor;
        double turned = (5 * EPSILON + share) * Math.abs(by.byA) + floor;
        if (a.valueError != 0) {
            valueError += size(by.byA, a.valueError);
            turned += size(by.byAA, a.valueError);
        }
        if (a.valueError > LINEAR || a.valueError > LINEAR * Math.abs(a.value - f.edge())) {
            turned = cover(f, a.value - a.valueError, turned);
            turned = cover(f, a.value + a.valueError, turned);
            turned = Math.abs(a.value) < a.valueError ? cover(f, 0, turned) : turned;
        }
        slopeError = carried(a, by.byA, turned);
    }

    /** Widens the value's bound to hold if the argument is truly {@code other}, and returns that of f′. */
    private double cover(Curve f, double other, double turned) {
        double there = f.value(other);
        if (Double.isNaN(there)) {
            // Beyond the edge of the domain the value is still near, but nothing is known of the slope.
            return UNBOUNDED;
        }
        valueError = Math.max(valueError, 2 * size(there - value, 1));
        return Math.max(turned, size(f.slope(other, there) - by.byA, 1 + 8 * EPSILON));
    }

    /** For a product, a quotient or a power. */
    private void boundProduct() {
        double turnedA = size(by.byAA, a.valueError) + size(by.byAB, b.valueError) + size(by.byA, 2 * EPSILON);
        double turnedB = size(by.byAB, a.valueError) + size(by.byBB, b.valueError) + size(by.byB, 3 * EPSILON);
        double own = size(a.value, size(b.value, EPSILON));
        if (operation != Operation.MULTIPLY) {
            boolean isFar = operation == Operation.DIVIDE
                    ? 4 * b.valueError > Math.abs(b.value)
                    : 4 * size(Math.abs(b.value) + 2, a.valueError) > a.value
                            || 4 * size(Math.log(a.value), b.valueError) > 1;
            double floor =
                    isFar && (a.value != 0 || a.valueError != 0) ? UNBOUNDED : a.value == 0 ? 0 : Double.MIN_NORMAL;
            own = size(value, 2 * EPSILON) + floor;
            turnedA = 2 * turnedA + floor;
            turnedB = 2 * turnedB + floor;
        }
        valueError =
                size(Math.abs(by.byA) + turnedA, a.valueError) + size(Math.abs(by.byB) + turnedB, b.valueError) + own;
        slopeError = carried(a, by.byA, turnedA) + carried(b, by.byB, turnedB);
    }

    /** For max, min and logaddexp, whose slope is a mean of the operands', with weights that are monotone in their gap. */
    private void boundChoice(Operation choice) {
        double byA = by.byA;
        double byB = by.byB;
        double gap = a.value - b.value;
        double error = a.valueError + b.valueError + size(gap, EPSILON);
        double turned = size(by.byAA, error);
        if (!(error <= LINEAR * Math.min(1, Math.abs(gap)))) {
            by.setSlopes(choice, gap - error, 0);
            turned = size(by.byA - byA, 1);
            by.setSlopes(choice, gap + error, 0);
            turned = Math.max(turned, size(by.byA - byA, 1));
            by.slopes(byA, byB);
        }
        boolean isSmooth = choice == Operation.LOGADDEXP;
        double floor = isSmooth ? Double.MIN_NORMAL : 0;
        double own = isSmooth ? size(Math.abs(value) + 4 * Math.min(byA, byB), 2 * EPSILON) + floor : 0;
        valueError = size(byA, a.valueError) + size(byB, b.valueError) + size(turned, error) + own;
        slopeError = carried(a, byA, 4 * EPSILON * byA + floor)
                + carried(b, byB, 4 * EPSILON * byB + floor)
                + size(Math.abs(a.slope - b.slope) + a.slopeError + b.slopeError, turned);
    }

    /** Bounds the error of partial·u′. */
    private static double carried(ForwardStep u, double partial, double partialError) {
        double steepest = Math.abs(u.slope) + u.slopeError;
        return size(partial, u.slopeError) + size(partialError, steepest);
    }

    /** Returns |factor|·error. Only an error of 0 beats an infinite factor, and nothing underflows to 0. */
    private static double size(double factor, double error) {
        double product = Math.abs(factor * error);
        if (product >= Double.MIN_NORMAL) {
            return product;
        }
        return error == 0 ? 0 : Double.isNaN(product) ? UNBOUNDED : factor == 0 ? 0 : Double.MIN_NORMAL;
    }
}
