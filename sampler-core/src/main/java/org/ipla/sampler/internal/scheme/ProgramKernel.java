package org.ipla.sampler.internal.scheme;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.program.Step;
import org.jspecify.annotations.Nullable;

/** Runs a scheme file. A step is a first step, which sets the other states, unless x is the draw that it wrote last. */
public final class ProgramKernel implements Kernel {
    private final Potential potential;
    private final @Nullable InexactProx prox;
    // The states, x first, and then scratch.
    private final double[][] arrays;
    private final Machine start;
    private final Machine step;
    private final boolean hasMemory;
    private long k;

    private ProgramKernel(Potential potential, @Nullable InexactProx prox, Plan start, Plan step, boolean hasMemory) {
        this.potential = potential;
        this.prox = prox;
        this.hasMemory = hasMemory;
        arrays = new double[Math.max(start.arrays, step.arrays)][potential.dimension()];
        this.start = new Machine(start);
        this.step = new Machine(step);
    }

    /** Throws an {@link IllegalArgumentException} if a coefficient is not finite at this τ. */
    public static Sampler sampler(Program program, Ipla settings) {
        Plan start = Plan.of(program.start(), settings.tau());
        Plan step = Plan.of(program.step(), settings.tau());
        boolean hasProx = program.count(Instruction.Proximal.class) > 0;
        boolean hasMemory = program.states().size() > 1 || program.hasSchedule();
        return v -> new ProgramKernel(v, hasProx ? new InexactProx(v, settings) : null, start, step, hasMemory);
    }

    @Override
    public void step(double[] x, Noise noise) {
        boolean isFirst = hasMemory && (k == 0 || !Arrays.equals(x, arrays[0]));
        Vectors.copy(x, arrays[0]);
        if (isFirst) {
            k = 0;
            start.run(noise);
        }
        step.run(noise);
        Vectors.copy(arrays[0], x);
        k++;
    }

    @Override
    public double maxProxError() {
        return prox == null ? 0 : prox.largestError;
    }

    /**
     * What all the kernels at one τ share.
     *
     * @param numbers the value of each number that never changes
     * @param places the index of each vector's array. An array is used again once nothing needs its vector
     */
    private record Plan(Step code, double[] numbers, int[] places, int arrays) {
        static Plan of(Step code, double tau) {
            Step.Bound<Double> bound = code.at(Field.DOUBLES, tau);
            double[] numbers = new double[code.size()];
            int[] places = new int[code.size()];
            int states = code.outputs().length;
            BitSet taken = new BitSet();
            int arrays = states;
            for (int i : code.order()) {
                numbers[i] = code.varies(i) ? 0 : bound.fixed(i);
                if (!Double.isFinite(numbers[i])) {
                    throw new IllegalArgumentException(
                            "at tau = " + Numbers.exact(tau) + " a coefficient of the scheme is " + numbers[i]);
                }
                // A state that is passed on is copied, as the others are about to be overwritten.
                if (code.instruction(i) instanceof Instruction.State state && code.lastUse(i) < code.size()) {
                    places[i] = state.index();
                } else if (code.instruction(i) instanceof Instruction.Vector) {
                    places[i] = taken.nextClearBit(states);
                    taken.set(places[i]);
                    arrays = Math.max(arrays, taken.length());
                }
                for (int operand : code.instruction(i).operands()) {
                    if (code.lastUse(operand) == i) {
                        taken.clear(places[operand]);
                    }
                }
            }
            return new Plan(code, numbers, places, arrays);
        }
    }

    /** Runs straight-line code. */
    private final class Machine {
        private final Step code;
        private final int[] order;
        private final int[] outputs;
        private final double[] numbers;
        private final double[][] vectors;

        Machine(Plan plan) {
            code = plan.code;
            numbers = plan.numbers.clone();
            order = code.varying();
            outputs = code.outputs();
            vectors = new double[code.size()][];
            Arrays.setAll(vectors, i -> arrays[plan.places[i]]);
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
                Vectors.copy(vectors[outputs[j]], arrays[j]);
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
            } else if (each instanceof Instruction.State state && out != arrays[state.index()]) {
                Vectors.copy(arrays[state.index()], out);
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
