package org.ipla.checks.internal.certificate;

import java.util.ArrayList;
import java.util.List;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;

/** Vectors, facts about their inner products, and a goal that is to be bounded from above. */
public record Problem(List<String> vectors, List<Fact> facts, String goalText, Quadratic goal) {
    /** That a quadratic is at most a number, or equals it. */
    public record Fact(String text, Quadratic left, boolean isEquation, Ball right) {}

    /** Begins one, to which vectors and facts are then added. */
    Problem() {
        this(new ArrayList<>(), new ArrayList<>(), "", Quadratic.ZERO);
    }

    Form vector(String name) {
        vectors.add(name);
        return new Form(BallMatrices.unit(vectors.size(), vectors.size() - 1));
    }

    void atMost(String text, Quadratic left, Ball right) {
        facts.add(new Fact(text, left, false, right));
    }

    void equal(String text, Quadratic left, Ball right) {
        facts.add(new Fact(text, left, true, right));
    }

    String name(Form vector) {
        return vectors.get(vector.index());
    }

    /** Adds that one of the problem's vectors is uncorrelated with each of some others. */
    void uncorrelated(Form one, List<Form> others) {
        others.forEach(other -> equal("E⟨" + name(one) + ", " + name(other) + "⟩ = 0", one.dot(other), Ball.ZERO));
    }

    /** Returns the finished problem, which is immutable. */
    Problem bounding(String text, Quadratic quadratic) {
        return new Problem(List.copyOf(vectors), List.copyOf(facts), text, quadratic);
    }
}
