package org.ipla.checks.internal.law;

import java.util.function.IntToDoubleFunction;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Step;
import org.jspecify.annotations.Nullable;

/** Runs the step of a scheme file on one coordinate, or on a radius. It shares no interpreter with the kernel that the law judges. */
final class FileMap {
    /** The sd of a step where V is flat. */
    final double noise;

    /** The longest step of a prox; τ if there is none. */
    final double proxStep;

    private final Step step;
    private final int[] varying;
    private final int output;
    private final boolean hasProx;
    // Each instruction's value.
    private final double[] values;

    /** The scheme must have a grid. */
    FileMap(Step step, double tau) {
        this.step = step;
        varying = step.varying();
        output = step.outputs()[0];
        values = new double[step.size()];
        Step.Bound<Double> bound = step.at(Field.DOUBLES, tau);
        for (int i : step.order()) {
            values[i] = step.varies(i) ? 0 : bound.fixed(i);
        }
        double variance = 0;
        double longest = Double.NEGATIVE_INFINITY;
        for (int i : varying) {
            if (step.instruction(i) instanceof Instruction.Normal) {
                variance += Math.pow(run(null, false, 0, j -> j == i ? 1 : 0), 2);
            } else if (step.instruction(i) instanceof Instruction.Proximal call) {
                longest = Math.max(longest, values[call.step()]);
            }
        }
        noise = Math.sqrt(variance);
        hasProx = longest > Double.NEGATIVE_INFINITY;
        proxStep = hasProx ? longest : tau;
        if (!(noise > 0 && Double.isFinite(noise))) {
            throw new NoExactLawException("off Gaussians the scheme's noise must move x where V is flat");
        }
    }

    /** Returns the step with this value of its normals. A modelled error moves each prox, or x if there is none. */
    double apply(Drift v, boolean hasError, double x, double normal) {
        double next = run(v, hasError, x, i -> normal);
        return hasError && !hasProx ? v.pushed(next, x) : next;
    }

    /** With no drift, V is flat. */
    private double run(@Nullable Drift v, boolean hasError, double x, IntToDoubleFunction normals) {
        for (int i : varying) {
            Instruction each = step.instruction(i);
            if (each instanceof Instruction.Combination sum) {
                values[i] = values[sum.s()] * values[sum.a()] + values[sum.t()] * values[sum.b()];
            } else if (each instanceof Instruction.Proximal call) {
                double point = values[call.point()];
                double prox = v == null ? point : v.prox(point, values[call.step()]);
                values[i] = v != null && hasError ? v.pushed(prox, point) : prox;
            } else if (each instanceof Instruction.Gradient call) {
                values[i] = v == null ? 0 : v.explicitMove(values[call.point()]) / v.dynamics.tau();
            } else if (each instanceof Instruction.Norm norm) {
                values[i] = Math.abs(values[norm.vector()]);
            } else if (each instanceof Instruction.Arithmetic sum) {
                values[i] = sum.operator().apply(values[sum.left()], values[sum.right()]);
            } else if (each instanceof Instruction.Call call) {
                values[i] = call.function().value(values[call.argument()]);
            } else if (each instanceof Instruction.Max max) {
                values[i] = Math.max(values[max.left()], values[max.right()]);
            } else {
                values[i] = each instanceof Instruction.State ? x : normals.applyAsDouble(i);
            }
        }
        return values[output];
    }
}
