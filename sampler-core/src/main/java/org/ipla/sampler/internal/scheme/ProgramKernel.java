package org.ipla.sampler.internal.scheme;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.jspecify.annotations.Nullable;

/** Runs a scheme file. A step is a first step, which sets the other states, unless x is the draw that it wrote last. */
public final class ProgramKernel implements Kernel {
    private final Potential potential;
    private final @Nullable InexactProx prox;
    // The states come first.
    private final double[][] registers;
    private final Machine start;
    private final Machine step;
    private final boolean hasMemory;
    private long k;
    private double maxProxError;

    private ProgramKernel(
            Potential potential, @Nullable InexactProx prox, Registers start, Registers step, boolean hasMemory) {
        this.potential = potential;
        this.prox = prox;
        this.hasMemory = hasMemory;
        registers = new double[Math.max(start.count(), step.count())][potential.dimension()];
        this.start = new Machine(start);
        this.step = new Machine(step);
    }

    private static Sampler sampler(Program program, boolean hasProx, Ipla settings) {
        int states = program.states().size();
        Registers start = Registers.allocate(program.start(), states, settings.tau());
        Registers step = Registers.allocate(program.step(), states, settings.tau());
        boolean hasMemory = states > 1 || program.hasSchedule();
        // The settings give out their solver and error model only through IPLA's kernel.
        return potential -> new ProgramKernel(
                potential, hasProx ? ((IplaKernel) settings.kernel(potential)).prox() : null, start, step, hasMemory);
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
                settings -> sampler(program, hasProx, settings));
    }

    @Override
    public void step(double[] x, Noise noise) {
        if (!hasMemory) {
            Vectors.copy(x, registers[0]);
        } else if (k == 0 || !Arrays.equals(x, registers[0])) {
            k = 0;
            Vectors.copy(x, registers[0]);
            start.run(noise);
        }
        step.run(noise);
        Vectors.copy(registers[0], x);
        k++;
    }

    @Override
    public double maxProxError() {
        return maxProxError;
    }

    /** Runs straight-line code on the registers. */
    private final class Machine {
        private final Instruction[] code;
        private final int[] order;
        private final int[] outputs;
        private final double[] numbers;
        private final double[][] vectors;

        Machine(Registers layout) {
            code = layout.code();
            order = layout.order();
            outputs = layout.outputs();
            numbers = layout.fixed().clone();
            vectors = new double[code.length][];
            Arrays.setAll(vectors, i -> registers[layout.of()[i]]);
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
                Vectors.copy(vectors[outputs[j]], registers[j]);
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
            } else if (each instanceof Instruction.State state && out != registers[state.index()]) {
                Vectors.copy(registers[state.index()], out);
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
