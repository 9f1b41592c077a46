package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.program.Space;
import org.ipla.sampler.internal.program.Step;
import org.jspecify.annotations.Nullable;

/** The step of a scheme file on one coordinate, or on a radius, as a function of x and of its normal. */
final class FileMap extends SchemeMap {
    private final Shape shape;
    private final Step.Bound<Double> step;
    private final double noise;

    /**
     * What can be read from a program alone.
     *
     * @param addsNoise whether the normals are added at the end, with fixed coefficients
     * @param isProximal whether the rest is one prox of x, as in IPLA
     */
    record Shape(Program program, boolean addsNoise, boolean isProximal, boolean hasProx, boolean hasGradient) {
        static Shape of(Program program) {
            Step step = program.step();
            boolean addsNoise = true;
            boolean callsAtX = true;
            for (int i : step.order()) {
                Instruction each = step.instruction(i);
                if (each instanceof Instruction.Combination sum) {
                    addsNoise &= !(step.varies(sum.s()) && isNoisy(step, sum.a()))
                            && !(step.varies(sum.t()) && isNoisy(step, sum.b()));
                } else if (!(each instanceof Instruction.Normal)) {
                    addsNoise &= !isNoisy(step, i);
                }
                if (each instanceof Instruction.Proximal call) {
                    callsAtX &= step.instruction(call.point()) instanceof Instruction.State;
                }
            }
            int proxes = step.count(Instruction.Proximal.class);
            boolean hasGradient = step.count(Instruction.Gradient.class) > 0;
            boolean isProximal = addsNoise
                    && callsAtX
                    && step.instruction(step.outputs()[0]) instanceof Instruction.Combination last
                    && (isBareProx(step, last.s(), last.a(), last.b())
                            || isBareProx(step, last.t(), last.b(), last.a()));
            return new Shape(program, addsNoise, isProximal, proxes > 0, hasGradient);
        }

        private static boolean isNoisy(Step step, int index) {
            return !step.sources(index, Instruction.Normal.class).isEmpty();
        }

        private static boolean isBareProx(Step step, int factor, int term, int other) {
            return step.instruction(factor).equals(new Instruction.Literal("1"))
                    && step.instruction(term) instanceof Instruction.Proximal
                    && step.instruction(other) instanceof Instruction.Normal;
        }

        /** Says why x alone is no Markov chain with a known transition density, if it is not. */
        Optional<String> whyNoGrid() {
            Step step = program.step();
            if (IntStream.range(1, program.states().size()).anyMatch(step::reads)) {
                return Optional.of("it keeps a state besides x");
            }
            if (program.hasSchedule() || step.count(Instruction.Uniform.class) > 0) {
                return Optional.of(program.hasSchedule() ? "it changes with k" : "it uses uniform()");
            }
            int normals = step.count(Instruction.Normal.class);
            if (normals == 0 || (normals > 1 && !addsNoise)) {
                return Optional.of("a step draws " + normals + " normals, where one is needed");
            }
            return proxSteps().anyMatch(step::varies) ? Optional.of("a prox's step depends on x") : Optional.empty();
        }

        IntStream proxSteps() {
            return Arrays.stream(program.step().order())
                    .mapToObj(program.step()::instruction)
                    .flatMapToInt(each ->
                            each instanceof Instruction.Proximal call ? IntStream.of(call.step()) : IntStream.empty());
        }
    }

    /** The scheme must have a grid. */
    FileMap(Shape shape, double tau) {
        this.shape = shape;
        step = shape.program.step().at(Field.DOUBLES, tau);
        double variance = 0;
        for (int i = 0; i < shape.program.step().count(Instruction.Normal.class); i++) {
            double effect = run(new Coordinate(null, false, i, 1), 0) - run(new Coordinate(null, false, i, 0), 0);
            variance += effect * effect;
        }
        noise = Math.sqrt(variance);
        if (!(noise > 0 && Double.isFinite(noise))) {
            throw new NoExactLawException("off Gaussians the scheme's noise must move x where V is flat");
        }
    }

    @Override
    double apply(Drift v, double x) {
        return run(new Coordinate(v, false, 0, 0), x);
    }

    /** Returns the step with this value of its normal, and with the modelled error of each prox. */
    double apply(Drift v, double x, double normal) {
        double next = run(new Coordinate(v, true, 0, normal), x);
        return shape.hasProx ? next : v.pushed(next, x);
    }

    @Override
    double noiseScale(double tau) {
        return noise;
    }

    @Override
    boolean addsNoise() {
        return shape.addsNoise;
    }

    @Override
    boolean takesRandomError() {
        return shape.isProximal || (shape.addsNoise && !shape.hasProx);
    }

    @Override
    boolean isCoordinatewise() {
        return shape.program.isLinear();
    }

    @Override
    boolean isImplicit() {
        return shape.isProximal;
    }

    @Override
    boolean needsGradient() {
        return shape.hasGradient;
    }

    @Override
    double proxStep(Dynamics dynamics) {
        return shape.proxSteps().mapToDouble(step::fixed).max().orElse(dynamics.tau());
    }

    private double run(Coordinate space, double x) {
        return step.run(space, 0, Collections.nCopies(shape.program.states().size(), x))
                .get(0);
    }

    /** One of the normals has a given value, and the others are 0. With no drift, V is flat. */
    private static final class Coordinate implements Space<Double, Double> {
        private final @Nullable Drift v;
        private final boolean hasError;
        private final double value;
        private int normalsBefore;

        Coordinate(@Nullable Drift v, boolean hasError, int normalsBefore, double value) {
            this.v = v;
            this.hasError = hasError;
            this.normalsBefore = normalsBefore;
            this.value = value;
        }

        @Override
        public Double combine(Double s, Double a, Double t, Double b) {
            return s * a + t * b;
        }

        @Override
        public Double normal() {
            return normalsBefore-- == 0 ? value : 0;
        }

        @Override
        public Double gradient(Double point) {
            return v == null ? 0 : v.explicitMove(point) / v.dynamics().tau();
        }

        @Override
        public Double prox(Double point, Double step) {
            if (v == null) {
                return point;
            }
            double prox = v.prox(point, step);
            return hasError ? v.pushed(prox, point) : prox;
        }

        @Override
        public Double norm(Double vector) {
            return Math.abs(vector);
        }
    }
}
