package org.ipla.experiments.benchmark;

import java.util.OptionalDouble;
import org.ipla.prox.internal.Numbers;

/** The floor that a figure must reach, and the goal beyond it. */
record Target(boolean moreIsBetter, OptionalDouble floor, OptionalDouble goal) {
    static final Target NONE = new Target(true, OptionalDouble.empty(), OptionalDouble.empty());

    static Target atLeast(double floor) {
        return new Target(true, OptionalDouble.of(floor), OptionalDouble.empty());
    }

    static Target atMost(double floor) {
        return new Target(false, OptionalDouble.of(floor), OptionalDouble.empty());
    }

    Target withGoal(double value) {
        return new Target(moreIsBetter, floor, OptionalDouble.of(value));
    }

    /** A NaN meets nothing. */
    String verdict(double figure) {
        if (floor.isEmpty()) {
            return "";
        }
        if (!meets(figure, floor)) {
            return "**missed**";
        }
        return goal.isEmpty() ? "met" : meets(figure, goal) ? "goal met" : "floor met";
    }

    String shown(OptionalDouble limit) {
        return limit.isEmpty() ? "" : (moreIsBetter ? "≥ " : "≤ ") + Numbers.exact(limit.getAsDouble());
    }

    private boolean meets(double figure, OptionalDouble limit) {
        return moreIsBetter ? figure >= limit.orElseThrow() : figure <= limit.orElseThrow();
    }
}
