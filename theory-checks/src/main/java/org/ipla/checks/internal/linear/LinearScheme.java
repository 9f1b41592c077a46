package org.ipla.checks.internal.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.Balls;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;

/** A scheme file that is linear in its gradients, at one τ. It picks the cheapest way to its law on each {@link Mode}. */
public final class LinearScheme {
    // The rules for several uniforms are products, which grow too fast for more.
    private static final int MAX_UNIFORMS = 2;
    private static final int SPARE_BITS = 128;

    private final String name;
    private final Program program;
    private final double tau;
    private final double randomError;
    private final Forms<Ball> start;
    private final Forms<Ball> step;
    private final int[] read;

    /** Each prox adds a constant error, which a {@link Mode} is given, and a random one with this sd in each coordinate. */
    public LinearScheme(String name, Program program, double tau, double randomError) {
        this.name = name;
        this.program = program;
        this.tau = tau;
        this.randomError = randomError;
        start = forms(Balls.FIELD, true);
        step = forms(Balls.FIELD, false);
        read = IntStream.range(0, step.states).filter(program.step()::reads).toArray();
    }

    /** Says why the scheme's law on a Gaussian is not known here, if it is not. */
    public static Optional<String> whyNot(Program program) {
        if (!program.isLinear()) {
            return Optional.of("it uses norm2, so it is not linear in its gradients");
        }
        int uniforms = Math.max(
                program.start().count(Instruction.Uniform.class), program.step().count(Instruction.Uniform.class));
        return uniforms > MAX_UNIFORMS
                ? Optional.of("a step draws " + uniforms + " uniforms, and the limit is " + MAX_UNIFORMS)
                : Optional.empty();
    }

    /** Says why the law at this step is out of reach, if it is. */
    public Optional<String> whyNotAt(double k) {
        double last = ScheduledMode.lastStep(step.uniforms);
        return k > last && program.hasSchedule()
                ? Optional.of(name + " changes with k, so its law is followed step by step, up to step "
                        + Numbers.exact(last) + ", and is not known in the limit")
                : Optional.empty();
    }

    public Mode along(double precision) {
        if (program.hasSchedule()) {
            return new ScheduledMode(forms(Field.DOUBLES, true), forms(Field.DOUBLES, false), precision);
        }
        // A bias of order (τa)³ is a change in the fourth power of τa, beside 1.
        int bits = SPARE_BITS + 4 * Math.abs(Math.getExponent(tau) + Math.getExponent(precision));
        Forms<Ball> first = bits > Balls.FIELD.bits() ? forms(new Balls(bits), true) : start;
        Forms<Ball> next = bits > Balls.FIELD.bits() ? forms(new Balls(bits), false) : step;
        Supplier<NumericalException> diverges = () -> new NumericalException(
                name + " diverges: one of its vectors does not settle where tau times the precision is "
                        + Numbers.rounded(tau * precision, 4));
        if (read.length == 1 && start.uniforms + step.uniforms == 0) {
            Ball[][] matrix = matrix(next, precision, List.of());
            Ball g = matrix[read[0]][read[0]];
            Ball room = Ball.ONE.minus(g.times(g));
            // The closed form fails if |g| may be 1.
            if (Math.abs(room.value()) > room.error() / Vectors.EPSILON / Vectors.EPSILON) {
                return new ScalarMode(
                        matrix(first, precision, List.of())[read[0]], matrix, read[0], precision, diverges);
            }
        }
        return new MatrixMode(first, next, precision, diverges);
    }

    /** Returns the forms of the next states, for a scheme with no uniform: see {@link Forms}. */
    public Ball[][] matrix(double precision) {
        return matrix(step, precision, List.of());
    }

    static Ball[][] matrix(Forms<Ball> forms, double precision, List<Ball> uniforms) {
        return forms.run(precision, 0, uniforms).stream()
                .map(form -> form.toArray(new Ball[0]))
                .toArray(Ball[][]::new);
    }

    private <S> Forms<S> forms(Field<S> field, boolean isStart) {
        return new Forms<>(field, program, isStart, tau, randomError);
    }
}
