package org.ipla.checks.internal.certificate;

import static org.ipla.checks.internal.ball.Ball.ONE;
import static org.ipla.checks.internal.ball.Ball.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;
import org.ipla.checks.internal.ball.Balls;
import org.ipla.checks.internal.certificate.Form.Named;
import org.ipla.checks.internal.certificate.SymbolicStep.Call;
import org.ipla.checks.internal.certificate.SymbolicStep.Part;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.program.Step;

/**
 * States the proofs about one scheme, at one τ, for a class of potentials. Each method says what a bound on its goal proves.
 * Those about the stationary law hold only once a rate below 1 is proved, which gives that law.
 */
public final class Problems {
    /** Each call adds a vector, and in the bias a fact for every other call. */
    public static final int MAX_CALLS = 12;

    private final Program program;
    private final PotentialClass v;
    private final Ball tau;
    private final Step.Bound<Ball> step;
    private final Optional<Invariance.Weights> shifts;

    /**
     * Sets up the proofs.
     *
     * @throws IllegalArgumentException if the scheme is outside the method
     */
    public Problems(Program program, double tau, PotentialClass v) {
        whyOutside(program).ifPresent(why -> {
            throw new IllegalArgumentException(why);
        });
        this.program = program;
        this.v = v;
        this.tau = PotentialClass.decimal(Require.positive("tau", tau));
        step = program.step().at(Balls.FIELD, this.tau);
        shifts = Invariance.of(program, tau);
        // A trace refuses a prox whose step is not positive.
        List<Form> zeros = Collections.nCopies(program.states().size(), Form.ZERO);
        var unused = List.of(trace(new Problem(), zeros), first(new Problem(), Form.ZERO));
        if (friction().filter(gamma -> !gamma.isPositive()).isPresent()) {
            throw new IllegalArgumentException("its friction is not positive");
        }
    }

    /** Says which hypothesis of the method the scheme fails at every τ. */
    public static Optional<String> whyOutside(Program program) {
        Step step = program.step();
        int calls = step.count(Instruction.Gradient.class) + step.count(Instruction.Proximal.class);
        if (program.hasSchedule()) {
            return Optional.of("it changes with k, so one step stands for no other");
        }
        if (program.count(Instruction.Uniform.class) > 0) {
            return Optional.of("it uses uniform(), so its coefficients are random");
        }
        if (!program.isLinear()) {
            return Optional.of("it uses norm2, so it is not linear in its gradients");
        }
        return Math.max(calls, step.count(Instruction.Normal.class)) > MAX_CALLS
                ? Optional.of("a step has more gradients, or more normals, than the limit of " + MAX_CALLS)
                : Optional.empty();
    }

    /** Returns whether moving the target moves the chain with it, which all proofs about the stationary law need. */
    public boolean isTranslationInvariant() {
        return shifts.isPresent();
    }

    /**
     * Takes two chains on the same noise, with the difference s of their states. The equations' weights are a form P(s), which
     * their spare vectors t show to be above |Δx|² and positive definite. So any bound proves P(s′) ≤ factor·P(s).
     *
     * <p>With errors, the second chain's proxes are off by Θ, and a bound b proves P(s′) ≤ factor·P(s) + bδ². From s = 0, then,
     * |Δx|² ≤ bδ²/(1 − factor) at every step.
     */
    public Problem contraction(Ball factor, boolean hasErrors) {
        Problem problem = new Problem();
        List<String> names = program.states();
        List<Form> states = vectors(problem, name -> "Δ" + name);
        SymbolicStep trace = hasErrors ? trace(problem, states, Part.ERRORS) : trace(problem, states);
        List<Form> spare = vectors(problem, name -> "t_" + name);
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j <= i; j++) {
                Quadratic left = spare.get(i)
                        .dot(spare.get(j))
                        .plus(factor, states.get(i).dot(states.get(j)))
                        .minus(trace.after.get(i).dot(trace.after.get(j)));
                // The right side only steers the search toward a small P.
                Ball right = i == 0 && !hasErrors ? ONE : ZERO;
                problem.equal("the term ⟨Δ" + names.get(i) + ", Δ" + names.get(j) + "⟩ of P", left, right);
            }
        }
        trace.calls.forEach(
                call -> v.relate(problem, "between the chains, at " + call.name(), call.point(), call.gradient()));
        for (int i = 0; i < trace.errors.size(); i++) {
            problem.atMost("|Θ" + (i + 1) + "|² ≤ δ²", trace.errors.get(i).squared(), ONE);
        }
        return problem.bounding("|t_x|²", spare.get(0).squared());
    }

    /** A bound b proves E|x − x*|² ≤ bd under the stationary law. */
    public Problem secondMoment() {
        return stationary("E|x − x*|²", states -> states.get(0).squared());
    }

    /** A bound b proves E P(states − s·x*) ≤ bd under the stationary law, for the P that a contraction's weights give. */
    public Problem stationarySize(List<BigDecimal> contraction) {
        return stationary("E P(states)", states -> size(states, contraction));
    }

    /** As {@link #stationarySize}, for the first states, if |X_0 − x*|² ≤ offset·d; nothing if they do not move with X_0. */
    public Optional<Problem> firstSize(List<BigDecimal> contraction, double offset) {
        Problem problem = new Problem();
        Form x = offset > 0 ? problem.vector("x − x*") : Form.ZERO;
        SymbolicStep trace = first(problem, x, Part.NORMALS);
        problem.atMost("|X_0 − x*|² is at most the start's", x.squared(), Ball.of(offset));
        trace.calls.forEach(
                call -> v.relate(problem, "between " + call.name() + " and x*", call.point(), call.gradient()));
        addNormals(problem, trace, List.of(new Named("x", x)));
        return shifts.filter(Invariance.Weights::holdsAtStart)
                .map(unused -> problem.bounding("E P(first states)", size(trace.after, contraction)));
    }

    /**
     * A bound b proves W₂(stationary law of x, target)² ≤ bd. The scheme and the diffusion are driven by the same Z, and are
     * jointly stationary. Any time, and any direction for Z among the normals, is sound.
     */
    public Problem bias(double time, double[] direction) {
        Problem problem = new Problem();
        List<Ball> s = shifts.orElseThrow().states();
        List<Form> states =
                vectors(problem, name -> s.get(program.states().indexOf(name)).isZero() ? name : name + " − Y0");
        SymbolicStep trace = trace(problem, states, Part.NORMALS);
        Ball[] weights = Arrays.stream(direction).mapToObj(Ball::of).toArray(Ball[]::new);
        Ball length = BallMatrices.dot(weights, weights).sqrt();
        Form z = Form.ZERO;
        for (int i = 0; i < weights.length; i++) {
            z = z.plus(weights[i].over(length), trace.normals.get(i));
        }
        Ball t = PotentialClass.decimal(time);
        Optional<Ball> friction = friction();
        Diffusion y = friction.isPresent()
                ? Diffusion.kinetic(problem, v, t, z, friction.get())
                : Diffusion.overdamped(problem, v, t, z);

        List<Named> past = named(states);
        past.addAll(y.before());
        List<Form> next = new ArrayList<>();
        IntStream.range(0, s.size())
                .forEach(i -> next.add(trace.after.get(i).plus(s.get(i).negated(), y.position())));
        next.addAll(y.after());
        addStationarity(problem, past, next);

        List<Call> points = new ArrayList<>(List.of(
                new Call("G0", Form.ZERO, y.before().get(0).form(), new BitSet()),
                new Call("G1", y.position(), y.after().get(0), new BitSet())));
        points.addAll(trace.calls);
        for (int i = 0; i < points.size(); i++) {
            for (Call other : points.subList(0, i)) {
                Call one = points.get(i);
                v.relate(
                        problem,
                        "between " + one.name() + " and " + other.name(),
                        one.point().minus(other.point()),
                        one.gradient().minus(other.gradient()));
            }
        }
        addNormals(problem, trace, past);

        // M has mean 0 given the past. Z′ is drawn apart from all that the scheme draws.
        List<Named> apart = new ArrayList<>(past);
        trace.calls.stream()
                .filter(call -> friction.isPresent() || call.normals().isEmpty())
                .forEach(call -> apart.add(new Named(call.name(), call.gradient())));
        for (int i = 0; friction.isPresent() && i < trace.normals.size(); i++) {
            apart.add(new Named("z" + (i + 1), trace.normals.get(i)));
        }
        apart.forEach(other -> uncorrelated(problem, y.remainder(), other));
        return problem.bounding("E|x − Y0|²", states.get(0).squared());
    }

    /** Positions are measured from x*, where the gradient is 0. */
    private Problem stationary(String goalText, Function<List<Form>, Quadratic> goal) {
        Problem problem = new Problem();
        List<Ball> s = shifts.orElseThrow().states();
        List<Form> states =
                vectors(problem, name -> s.get(program.states().indexOf(name)).isZero() ? name : name + " − x*");
        SymbolicStep trace = trace(problem, states, Part.NORMALS);
        addStationarity(problem, named(states), trace.after);
        trace.calls.forEach(
                call -> v.relate(problem, "between " + call.name() + " and x*", call.point(), call.gradient()));
        addNormals(problem, trace, named(states));
        return problem.bounding(goalText, goal.apply(states));
    }

    private static void addStationarity(Problem problem, List<Named> states, List<Form> after) {
        for (int i = 0; i < states.size(); i++) {
            for (int j = 0; j <= i; j++) {
                Quadratic now = states.get(i).form().dot(states.get(j).form());
                problem.equal(
                        "a step keeps E⟨" + states.get(i).name() + ", "
                                + states.get(j).name() + "⟩",
                        now.minus(after.get(i).dot(after.get(j))),
                        ZERO);
            }
        }
    }

    /** A fresh normal is independent of the past, of the other normals, and of every call that it does not reach. */
    private static void addNormals(Problem problem, SymbolicStep trace, List<Named> past) {
        List<Named> earlier = new ArrayList<>(past);
        for (int i = 0; i < trace.normals.size(); i++) {
            Named z = new Named("z" + (i + 1), trace.normals.get(i));
            problem.equal("E|" + z.name() + "|² = d", z.form().squared(), ONE);
            earlier.forEach(other -> uncorrelated(problem, z, other));
            for (Call call : trace.calls) {
                if (!call.normals().get(i)) {
                    uncorrelated(problem, z, new Named(call.name(), call.gradient()));
                }
            }
            earlier.add(z);
        }
    }

    private static void uncorrelated(Problem problem, Named one, Named other) {
        problem.equal(
                "E⟨" + one.name() + ", " + other.name() + "⟩ = 0", one.form().dot(other.form()), ZERO);
    }

    private List<Named> named(List<Form> states) {
        return IntStream.range(0, states.size())
                .mapToObj(i -> new Named(program.states().get(i), states.get(i)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns P, whose terms' weights come first in a contraction. */
    private static Quadratic size(List<Form> states, List<BigDecimal> contraction) {
        Quadratic size = Quadratic.ZERO;
        Iterator<BigDecimal> weights = contraction.iterator();
        for (int i = 0; i < states.size(); i++) {
            for (int j = 0; j <= i; j++) {
                size = size.plus(Ball.of(weights.next()), states.get(i).dot(states.get(j)));
            }
        }
        return size;
    }

    public Optional<Ball> friction() {
        return Optional.ofNullable(program.friction())
                .map(code -> code.at(Balls.FIELD, tau).fixed(code.outputs()[0]));
    }

    private SymbolicStep trace(Problem problem, List<Form> states, Part... parts) {
        return new SymbolicStep(problem, program.step(), step, states, parts);
    }

    private SymbolicStep first(Problem problem, Form x, Part... parts) {
        return new SymbolicStep(problem, program.start(), program.start().at(Balls.FIELD, tau), List.of(x), parts);
    }

    private List<Form> vectors(Problem problem, UnaryOperator<String> label) {
        return program.states().stream()
                .map(name -> problem.vector(label.apply(name)))
                .toList();
    }
}
