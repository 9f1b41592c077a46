package org.ipla.sampler.internal.scheme;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.program.Step;
import org.jspecify.annotations.Nullable;

/** Runs a scheme file. A step is a first step, which sets the other states, unless x is the draw that it wrote last. */
public final class ProgramKernel implements Kernel {
    private final Potential potential;
    private final @Nullable InexactProx prox;
    private final double[][] states;
    private final Machine start;
    private final Machine step;
    private final boolean hasMemory;
    private long k;

    /** The prox is null if the scheme has none. The coefficients are the start's and the step's. */
    public ProgramKernel(
            Potential potential, @Nullable InexactProx prox, Program program, double[] atStart, double[] atStep) {
        this.potential = potential;
        this.prox = prox;
        states = new double[program.states().size()][potential.dimension()];
        hasMemory = states.length > 1 || program.hasSchedule();
        start = new Machine(program.start(), atStart.clone());
        step = new Machine(program.step(), atStep.clone());
    }

    /** Returns the value of each number that never changes, which all the kernels at this τ share. */
    public static double[] coefficients(Step step, double tau) {
        double[] numbers = new double[step.size()];
        Step.Bound<Double> bound = step.at(Field.DOUBLES, tau);
        for (int i : step.order()) {
            numbers[i] = step.varies(i) ? 0 : bound.fixed(i);
            if (!Double.isFinite(numbers[i])) {
                throw new IllegalArgumentException(
                        "at tau = " + Numbers.exact(tau) + " a coefficient of the scheme is " + numbers[i]);
            }
        }
        return numbers;
    }

    @Override
    public void step(double[] x, Noise noise) {
        boolean isFirst = hasMemory && (k == 0 || !Arrays.equals(x, states[0]));
        Vectors.copy(x, states[0]);
        if (isFirst) {
            k = 0;
            start.run(noise);
        }
        step.run(noise);
        Vectors.copy(states[0], x);
        k++;
    }

    @Override
    public double maxProxError() {
        return prox == null ? 0 : prox.largestError;
    }

    /** Runs straight-line code. An array is used again once nothing needs its vector. */
    private final class Machine {
        private final Step code;
        private final int[] order;
        private final int[] outputs;
        private final double[] numbers;
        private final double[][] vectors;

        Machine(Step code, double[] numbers) {
            this.code = code;
            this.numbers = numbers;
            order = code.varying();
            outputs = code.outputs();
            vectors = new double[code.size()][];
            Deque<double[]> free = new ArrayDeque<>();
            for (int i : order) {
                // A state that is passed on is copied, as the others are about to be overwritten.
                if (code.instruction(i) instanceof Instruction.State state && code.lastUse(i) < code.size()) {
                    vectors[i] = states[state.index()];
                } else if (code.instruction(i) instanceof Instruction.Vector) {
                    vectors[i] = free.isEmpty() ? new double[potential.dimension()] : free.pop();
                }
                for (int operand : code.instruction(i).operands()) {
                    boolean isScratch =
                            vectors[operand] != null && !(code.instruction(operand) instanceof Instruction.State);
                    if (isScratch && code.lastUse(operand) == i && !free.contains(vectors[operand])) {
                        free.push(vectors[operand]);
                    }
                }
            }
        }

        void run(Noise noise) {
            for (int i : order) {
                if (code.instruction(i) instanceof Instruction.Vector vector) {
                    write(vector, vectors[i], noise);
                } else {
                    numbers[i] = number(code.instruction(i), noise);
                }
            }
            for (int j = 0; j < outputs.length; j++) {
                Vectors.copy(vectors[outputs[j]], states[j]);
            }
        }

        private void write(Instruction.Vector each, double[] out, Noise noise) {
            if (each instanceof Instruction.Combination sum) {
                Vectors.combine(numbers[sum.s()], vectors[sum.a()], numbers[sum.t()], vectors[sum.b()], out);
            } else if (each instanceof Instruction.Normal) {
                noise.fillNormal(out);
            } else if (each instanceof Instruction.Gradient call) {
                potential.gradient(vectors[call.point()], out);
            } else if (each instanceof Instruction.Proximal call) {
                if (!(numbers[call.step()] > 0)) {
                    throw new NumericalException(
                            "a prox has the step " + numbers[call.step()] + ", which is not positive");
                }
                Vectors.copy(vectors[call.point()], out);
                requireNonNull(prox).apply(out, numbers[call.step()], noise);
            } else if (each instanceof Instruction.State state && out != states[state.index()]) {
                Vectors.copy(states[state.index()], out);
            }
        }

        private double number(Instruction each, Noise noise) {
            if (each instanceof Instruction.Arithmetic sum) {
                return sum.operator().apply(numbers[sum.left()], numbers[sum.right()]);
            }
            if (each instanceof Instruction.Call call) {
                return call.function().value(numbers[call.argument()]);
            }
            if (each instanceof Instruction.Max max) {
                return Math.max(numbers[max.left()], numbers[max.right()]);
            }
            if (each instanceof Instruction.Norm norm) {
                return Vectors.norm(vectors[norm.vector()]);
            }
            return each instanceof Instruction.Count ? (double) k : Math.max(0x1p-54, noise.uniform());
        }
    }
}
