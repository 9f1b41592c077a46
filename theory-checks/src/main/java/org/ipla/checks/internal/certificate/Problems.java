package org.ipla.checks.internal.certificate;

import static org.ipla.checks.internal.ball.Ball.ONE;
import static org.ipla.checks.internal.ball.Ball.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;
import org.ipla.checks.internal.ball.Balls;
import org.ipla.checks.internal.certificate.SymbolicStep.Call;
import org.ipla.checks.internal.certificate.SymbolicStep.Input;
import org.ipla.checks.internal.law.SchemeMap;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Program;
import org.ipla.sampler.internal.program.Step;

/**
 * States the proofs about one scheme, at one τ, for a class of potentials. Each method says what a bound on its goal proves.
 * Those about the stationary law hold only once a rate below 1 is proved, which gives that law.
 */
public final class Problems {
    // Each call adds a vector, and in the bias a fact for every other call.
    private static final int MAX_CALLS = 12;
    private static final Call ORIGIN = new Call(Form.ZERO, Form.ZERO);

    private final Program program;
    private final PotentialClass v;
    private final Step.Bound<Ball> start;
    private final Step.Bound<Ball> step;
    private final Optional<Ball> friction;
    private final Optional<Invariance.Weights> shifts;

    /** Sets up the proofs. A scheme that is outside the method, at this τ, is refused. */
    public Problems(Scheme scheme, double tau, PotentialClass v) {
        this.v = v;
        program = program(scheme);
        Ball exact = PotentialClass.decimal(Require.positive("tau", tau));
        try {
            start = program.start().at(Balls.FIELD, exact);
            step = program.step().at(Balls.FIELD, exact);
            friction = Optional.ofNullable(program.friction())
                    .map(code -> code.at(Balls.FIELD, exact).fixed(code.outputs()[0]));
            // A trace refuses a prox whose step is not positive.
            List<Form> first = new SymbolicStep(new Problem(), start, List.of(Form.ZERO), Input.NONE).after;
            var unused = new SymbolicStep(new Problem(), step, first, Input.NONE);
        } catch (IllegalArgumentException | NumericalException failure) {
            throw outside(scheme, String.valueOf(failure.getMessage()));
        }
        require(friction.stream().allMatch(Ball::isPositive), scheme, "its friction is not positive");
        shifts = Invariance.of(program, tau);
    }

    /** Returns the scheme's file, compiled, unless it fails a hypothesis of the method at every τ. */
    public static Program program(Scheme scheme) {
        require(!scheme.isMetropolis(), scheme, "it has a Metropolis test");
        Program program = SchemeMap.program(scheme)
                .orElseThrow(() -> outside(scheme, "it splits V, which a scheme file cannot say"));
        require(!program.hasSchedule(), scheme, "it changes with k, so one step stands for no other");
        require(
                program.count(Instruction.Uniform.class) == 0,
                scheme,
                "it uses uniform(), so its coefficients are random");
        require(program.isLinear(), scheme, "it uses norm2, so it is not linear in its gradients");
        Step step = program.step();
        int calls = step.count(Instruction.Gradient.class) + step.count(Instruction.Proximal.class);
        boolean isSmall = Math.max(calls, step.count(Instruction.Normal.class)) <= MAX_CALLS;
        require(isSmall, scheme, "a step has more gradients, or more normals, than the limit of " + MAX_CALLS);
        return program;
    }

    private static void require(boolean holds, Scheme scheme, String otherwise) {
        if (!holds) {
            throw outside(scheme, otherwise);
        }
    }

    private static IllegalArgumentException outside(Scheme scheme, String why) {
        return new IllegalArgumentException(scheme + " is outside the method: " + why);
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
        List<Form> states =
                names.stream().map(name -> problem.vector("Δ" + name)).toList();
        SymbolicStep trace = new SymbolicStep(problem, step, states, hasErrors ? Input.ERRORS : Input.NONE);
        List<Form> spare =
                names.stream().map(name -> problem.vector("t_" + name)).toList();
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
        trace.calls.forEach(call -> v.relate(problem, "between the chains, at %s", call, ORIGIN));
        trace.inputs.forEach(error -> problem.atMost("|" + problem.name(error) + "|² ≤ δ²", error.squared(), ONE));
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
        Form x = problem.vector("x − x*");
        SymbolicStep trace = new SymbolicStep(problem, start, List.of(x), Input.NORMALS);
        problem.atMost("|X_0 − x*|² is at most the start's", x.squared(), Ball.of(offset));
        trace.calls.forEach(call -> v.relate(problem, "between %s and x*", call, ORIGIN));
        addNormals(problem, trace, List.of(x));
        return shifts.filter(Invariance.Weights::holdsAtStart)
                .map(unused -> problem.bounding("E P(first states)", size(trace.after, contraction)));
    }

    /**
     * A bound b proves W₂(stationary law of x, target)² ≤ bd. The scheme and the diffusion are driven by the same Z, and are
     * jointly stationary. Any time, and any direction for Z among the normals, is sound.
     */
    public Problem bias(double time, double[] direction) {
        Problem problem = new Problem();
        List<Form> states = states(problem, "Y0");
        SymbolicStep trace = new SymbolicStep(problem, step, states, Input.NORMALS);
        Ball[] weights = Arrays.stream(direction).mapToObj(Ball::of).toArray(Ball[]::new);
        Ball length = BallMatrices.dot(weights, weights).sqrt();
        Form z = Form.ZERO;
        for (int i = 0; i < weights.length; i++) {
            z = z.plus(weights[i].over(length), trace.inputs.get(i));
        }
        Ball t = PotentialClass.decimal(time);
        Diffusion y = friction.isPresent()
                ? Diffusion.kinetic(problem, v, t, z, friction.get())
                : Diffusion.overdamped(problem, v, t, z);

        List<Form> past = joined(states, y.before());
        List<Form> next = new ArrayList<>();
        for (Ball shift : shifts.orElseThrow().states()) {
            next.add(trace.after.get(next.size()).plus(shift.negated(), y.position()));
        }
        addStationarity(problem, past, joined(next, y.after()));

        Call first = new Call(Form.ZERO, y.before().get(0));
        List<Call> calls =
                joined(List.of(first, new Call(y.position(), y.after().get(0))), trace.calls);
        for (Call one : calls) {
            for (Call other : calls.subList(0, calls.indexOf(one))) {
                v.relate(problem, "between %s and " + problem.name(other.gradient()), one, other);
            }
        }
        addNormals(problem, trace, past);

        // M has mean 0 given the past. Z′ is drawn apart from all that the scheme draws.
        List<Form> drawn = friction.isPresent()
                ? joined(trace.gradientsApartFrom(List.of()), trace.inputs)
                : trace.gradientsApartFrom(trace.inputs);
        problem.uncorrelated(y.remainder(), joined(past, drawn));
        return problem.bounding("E|x − Y0|²", states.get(0).squared());
    }

    /** Positions are measured from x*, where the gradient is 0. */
    private Problem stationary(String goalText, Function<List<Form>, Quadratic> goal) {
        Problem problem = new Problem();
        List<Form> states = states(problem, "x*");
        SymbolicStep trace = new SymbolicStep(problem, step, states, Input.NORMALS);
        addStationarity(problem, states, trace.after);
        trace.calls.forEach(call -> v.relate(problem, "between %s and x*", call, ORIGIN));
        addNormals(problem, trace, states);
        return problem.bounding(goalText, goal.apply(states));
    }

    /** Returns vectors for the states, of which those that move with the target are measured from this origin. */
    private List<Form> states(Problem problem, String origin) {
        List<Form> states = new ArrayList<>();
        for (Ball shift : shifts.orElseThrow().states()) {
            states.add(problem.vector(program.states().get(states.size()) + (shift.isZero() ? "" : " − " + origin)));
        }
        return states;
    }

    private static void addStationarity(Problem problem, List<Form> states, List<Form> after) {
        for (int i = 0; i < states.size(); i++) {
            for (int j = 0; j <= i; j++) {
                String text =
                        "a step keeps E⟨" + problem.name(states.get(i)) + ", " + problem.name(states.get(j)) + "⟩";
                Quadratic now = states.get(i).dot(states.get(j));
                problem.equal(text, now.minus(after.get(i).dot(after.get(j))), ZERO);
            }
        }
    }

    /** A fresh normal is independent of the past, of the other normals, and of every call that it does not reach. */
    private static void addNormals(Problem problem, SymbolicStep trace, List<Form> past) {
        List<Form> earlier = new ArrayList<>(past);
        for (Form z : trace.inputs) {
            problem.equal("E|" + problem.name(z) + "|² = d", z.squared(), ONE);
            problem.uncorrelated(z, joined(earlier, trace.gradientsApartFrom(List.of(z))));
            earlier.add(z);
        }
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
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
}
