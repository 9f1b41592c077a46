package org.ipla.checks.internal.certificate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;

/** Vectors, facts about their inner products, and a goal that is to be bounded from above. */
public final class Problem {
    private final List<String> vectors = new ArrayList<>();
    private final List<Fact> facts = new ArrayList<>();
    private String goalText = "";
    private Quadratic goal = Quadratic.ZERO;

    /** That a quadratic is at most a number, or equals it. */
    public record Fact(String text, Quadratic left, boolean isEquation, Ball right) {}

    public List<String> vectors() {
        return Collections.unmodifiableList(vectors);
    }

    public List<Fact> facts() {
        return Collections.unmodifiableList(facts);
    }

    public Quadratic goal() {
        return goal;
    }

    public String goalText() {
        return goalText;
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

    Problem bounding(String text, Quadratic quadratic) {
        goalText = text;
        goal = quadratic;
        return this;
    }
}
