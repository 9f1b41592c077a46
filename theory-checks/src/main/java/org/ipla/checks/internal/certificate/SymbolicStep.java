package org.ipla.checks.internal.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.program.Instruction;
import org.ipla.sampler.internal.program.Space;
import org.ipla.sampler.internal.program.Step;

/**
 * One step, run on forms. Each gradient is a new vector of the problem. A prox p of y with step h is the point y − hg whose
 * gradient is g.
 */
final class SymbolicStep implements Space<Ball, Form> {
    final List<Call> calls = new ArrayList<>();
    final List<Form> normals = new ArrayList<>();
    final List<Form> errors = new ArrayList<>();
    final List<Form> after;

    private final Problem problem;
    private final Set<Part> parts;
    private final Step step;
    private final int[] callIndices;
    private final int[] normalIndices;

    /** What gets vectors of its own. Two chains on the same noise have no normals in their difference. */
    enum Part {
        NORMALS,
        ERRORS
    }

    /** A gradient that was taken. It is independent of all the step's normals but these, which reach its point. */
    record Call(String name, Form point, Form gradient, BitSet normals) {}

    SymbolicStep(Problem problem, Step step, Step.Bound<Ball> bound, List<Form> states, Part... parts) {
        this.problem = problem;
        this.parts = Set.of(parts);
        this.step = step;
        callIndices = indices(each -> each instanceof Instruction.Gradient || each instanceof Instruction.Proximal);
        normalIndices = indices(Instruction.Normal.class::isInstance);
        after = bound.run(this, 0, states);
    }

    @Override
    public Form combine(Ball s, Form a, Ball t, Form b) {
        return a.times(s).plus(t, b);
    }

    @Override
    public Form normal() {
        if (!parts.contains(Part.NORMALS)) {
            return Form.ZERO;
        }
        normals.add(problem.vector("z" + (normals.size() + 1)));
        return normals.get(normals.size() - 1);
    }

    @Override
    public Form gradient(Form point) {
        return call(point, Ball.ZERO).gradient;
    }

    @Override
    public Form prox(Form point, Ball length) {
        if (!length.isPositive()) {
            throw new IllegalArgumentException(
                    "a prox has the step " + Numbers.rounded(length.value(), 4) + ", which is not positive");
        }
        Form prox = call(point, length).point;
        if (!parts.contains(Part.ERRORS)) {
            return prox;
        }
        errors.add(problem.vector("Θ" + (errors.size() + 1)));
        return prox.plus(Ball.ONE, errors.get(errors.size() - 1));
    }

    private Call call(Form from, Ball length) {
        BitSet sources = step.sources(callIndices[calls.size()], Instruction.Normal.class);
        BitSet reaching = new BitSet();
        IntStream.range(0, normalIndices.length).forEach(i -> reaching.set(i, sources.get(normalIndices[i])));
        String name = "g" + (calls.size() + 1);
        Form gradient = problem.vector(name);
        calls.add(new Call(name, from.plus(length.negated(), gradient), gradient, reaching));
        return calls.get(calls.size() - 1);
    }

    private int[] indices(Predicate<Instruction> kind) {
        return Arrays.stream(step.order())
                .filter(i -> kind.test(step.instruction(i)))
                .toArray();
    }
}
