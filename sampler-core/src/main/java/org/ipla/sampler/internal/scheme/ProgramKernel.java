package org.ipla.sampler.internal.scheme;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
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
    private double maxProxError;

    private ProgramKernel(Program program, Potential potential, Ipla settings) {
        this.potential = potential;
        // The settings give out their solver and error model only through IPLA's kernel.
        prox = program.count(Instruction.Proximal.class) > 0 ? ((IplaKernel) settings.kernel(potential)).prox() : null;
        states = new double[program.states().size()][potential.dimension()];
        start = new Machine(program.start(), settings.tau());
        step = new Machine(program.step(), settings.tau());
        hasMemory = states.length > 1 || program.hasSchedule();
    }

    /** Describes a scheme that has no kernel in Java. Nothing says how its bias falls. */
    public static Description describe(String name, Program program) {
        boolean hasProx = program.count(Instruction.Proximal.class) > 0;
        return new Description(
                List.of(name),
                Double.NaN,
                hasProx,
                hasProx || program.count(Instruction.Gradient.class) > 0,
                false,
                settings -> potential -> new ProgramKernel(program, potential, settings));
    }

    @Override
    public void step(double[] x, Noise noise) {
        if (!hasMemory) {
            Vectors.copy(x, states[0]);
        } else if (k == 0 || !Arrays.equals(x, states[0])) {
            k = 0;
            Vectors.copy(x, states[0]);
            start.run(noise);
        }
        step.run(noise);
        Vectors.copy(states[0], x);
        k++;
    }

    @Override
    public double maxProxError() {
        return maxProxError;
    }

    /** Straight-line code with a place for each value. A vector's array is used again once nothing needs it. */
    private final class Machine {
        private final Instruction[] code;
        private final int[] order;
        private final int[] outputs;
        private final double[] numbers;
        private final double[][] vectors;

        Machine(Step compiled, double tau) {
            int[] all = compiled.order();
            code = IntStream.range(0, compiled.size())
                    .mapToObj(compiled::instruction)
                    .toArray(Instruction[]::new);
            order = Arrays.stream(all).filter(compiled::varies).toArray();
            outputs = compiled.outputs();
            numbers = new double[code.length];
            Step.Bound<Double> bound = compiled.at(Field.DOUBLES, tau);
            for (int i : all) {
                numbers[i] = compiled.varies(i) ? 0 : bound.fixed(i);
                if (!Double.isFinite(numbers[i])) {
                    throw new IllegalArgumentException(
                            "at tau = " + Numbers.exact(tau) + " a coefficient of the scheme is " + numbers[i]);
                }
            }
            vectors = new double[code.length][];
            allocate();
        }

        private void allocate() {
            int[] lastUse = new int[code.length];
            for (int i : order) {
                code[i].operands().forEach(operand -> lastUse[operand] = i);
            }
            Arrays.stream(outputs).forEach(output -> lastUse[output] = code.length);
            Deque<double[]> free = new ArrayDeque<>();
            for (int i : order) {
                // A state that is passed on is copied, as the others are about to be overwritten.
                if (code[i] instanceof Instruction.State state && lastUse[i] < code.length) {
                    vectors[i] = states[state.index()];
                } else if (code[i] instanceof Instruction.Vector) {
                    vectors[i] = free.isEmpty() ? new double[potential.dimension()] : free.pop();
                }
                code[i].operands().stream()
                        .distinct()
                        .filter(operand -> lastUse[operand] == i && !(code[operand] instanceof Instruction.State))
                        .filter(operand -> code[operand] instanceof Instruction.Vector)
                        .forEach(operand -> free.push(vectors[operand]));
            }
        }

        void run(Noise noise) {
            for (int i : order) {
                if (code[i] instanceof Instruction.Vector vector) {
                    write(vector, vectors[i], noise);
                } else {
                    numbers[i] = number(code[i], noise);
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
                maxProxError = Math.max(maxProxError, requireNonNull(prox).apply(out, numbers[call.step()], noise));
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
