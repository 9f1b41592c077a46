package org.ipla.checks.internal.certificate;

import java.util.ArrayList;
import java.util.List;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.program.Space;
import org.ipla.sampler.internal.program.Step;

/**
 * One step, run on forms. Each gradient is a new vector of the problem. A prox p of y with step h is the point y − hg whose
 * gradient is g.
 */
final class SymbolicStep implements Space<Ball, Form> {
    final List<Call> calls = new ArrayList<>();

    /** The normals or the errors. */
    final List<Form> inputs = new ArrayList<>();

    final List<Form> after;
    private final Problem problem;
    private final Input input;

    /** What gets vectors of its own. Two chains on the same noise have no normals in their difference. */
    enum Input {
        NONE,
        NORMALS,
        ERRORS
    }

    /** A gradient, which is one of the problem's vectors, and where it was taken. */
    record Call(Form point, Form gradient) {}

    SymbolicStep(Problem problem, Step.Bound<Ball> step, List<Form> states, Input input) {
        this.problem = problem;
        this.input = input;
        after = step.run(this, 0, states);
    }

    /** Returns the gradients that none of these normals reaches, directly or through earlier gradients. */
    List<Form> gradientsApartFrom(List<Form> normals) {
        List<Form> reached = new ArrayList<>(normals);
        List<Form> apart = new ArrayList<>();
        for (Call call : calls) {
            boolean isApart = reached.stream()
                    .allMatch(vector -> call.point.at(vector.index()).isZero());
            (isApart ? apart : reached).add(call.gradient);
        }
        return apart;
    }

    @Override
    public Form combine(Ball s, Form a, Ball t, Form b) {
        return a.times(s).plus(t, b);
    }

    @Override
    public Form normal() {
        return input == Input.NORMALS ? newInput("z") : Form.ZERO;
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
        return input == Input.ERRORS ? prox.plus(Ball.ONE, newInput("Θ")) : prox;
    }

    private Form newInput(String letter) {
        inputs.add(problem.vector(letter + (inputs.size() + 1)));
        return inputs.get(inputs.size() - 1);
    }

    private Call call(Form from, Ball length) {
        Form gradient = problem.vector("g" + (calls.size() + 1));
        calls.add(new Call(from.plus(length.negated(), gradient), gradient));
        return calls.get(calls.size() - 1);
    }
}
