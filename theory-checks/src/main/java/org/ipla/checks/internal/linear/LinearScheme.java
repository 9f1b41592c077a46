package org.ipla.checks.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.Balls;
import org.ipla.checks.internal.linear.Forms.Source;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.program.Step;

/** A scheme file that is linear in its gradients, at one τ. It picks the cheapest way to its law on each {@link Mode}. */
public final class LinearScheme {
    /** The rules for several uniforms are products, which grow too fast for more. */
    public static final int MAX_UNIFORMS = 2;

    private static final int SPARE_BITS = 128;

    final String name;
    final Program program;
    final Source<Ball> start;
    final Source<Ball> step;

    private final Balls field;
    private final double tau;
    private final double randomError;
    private final int[] read;
    private final boolean isScalar;

    /** Each prox adds a constant error, which a {@link Mode} is given, and a random one with this sd in each coordinate. */
    public LinearScheme(String name, Program program, double tau, double randomError) {
        this(name, program, tau, randomError, Balls.FIELD);
    }

    private LinearScheme(String name, Program program, double tau, double randomError, Balls field) {
        this.field = field;
        this.name = name;
        this.program = program;
        this.tau = tau;
        this.randomError = randomError;
        start = source(field, true);
        step = source(field, false);
        read = IntStream.range(0, program.states().size())
                .filter(program.step()::reads)
                .toArray();
        isScalar = read.length == 1 && program.count(Instruction.Uniform.class) == 0;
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
        double last = ScheduledMode.lastStep(program);
        return program.hasSchedule() && k > last
                ? Optional.of(name + " changes with k, so its law is followed step by step, up to step "
                        + Numbers.exact(last) + ", and is not known in the limit")
                : Optional.empty();
    }

    public Mode along(double precision) {
        if (program.hasSchedule()) {
            return new ScheduledMode(this, precision);
        }
        // A bias of order (τa)³ is a change in the fourth power of τa, beside 1.
        int bits = SPARE_BITS + 4 * Math.abs(Math.getExponent(tau) + Math.getExponent(precision));
        if (bits > field.bits()) {
            return new LinearScheme(name, program, tau, randomError, new Balls(bits)).along(precision);
        }
        Optional<Mode> scalar = isScalar ? ScalarMode.of(this, precision, read[0]) : Optional.empty();
        return scalar.orElseGet(() -> new MatrixMode(this, precision));
    }

    /** Returns the forms of the next states, for a scheme with no uniform: see {@link Forms}. */
    public Ball[][] matrix(double precision) {
        return matrix(step, precision, List.of());
    }

    static Ball[][] matrix(Source<Ball> source, double precision, List<Ball> uniforms) {
        List<List<Ball>> forms = source.run(Ball.of(precision), 0, uniforms);
        Ball[][] matrix = new Ball[forms.size()][];
        Arrays.setAll(matrix, i -> forms.get(i).toArray(new Ball[0]));
        return matrix;
    }

    /** In a scheme with no prox, a modelled error moves x at the end of each step. */
    <S> Source<S> source(Field<S> numbers, boolean isStart) {
        Step code = isStart ? program.start() : program.step();
        int proxes = code.count(Instruction.Proximal.class);
        return new Source<>(
                numbers,
                code.at(numbers, numbers.of(tau)),
                program.states().size(),
                code.count(Instruction.Normal.class) + Math.max(1, proxes),
                numbers.of(randomError),
                !isStart && proxes == 0);
    }

    NumericalException diverges(double precision) {
        return new NumericalException(name + " diverges: it has no stationary law where tau times the precision is "
                + Numbers.rounded(tau * precision, 4));
    }
}
