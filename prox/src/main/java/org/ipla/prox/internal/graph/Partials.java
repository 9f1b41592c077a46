package org.ipla.prox.internal.graph;

import static org.ipla.prox.internal.graph.Step.times;

import org.ipla.prox.internal.graph.Node.Operation;

/** The first two derivatives of an {@link Operation} f(a, b) at one point. It is reused, so that a pass allocates nothing. */
final class Partials {
    double byA;
    double byB;
    double byAA;
    double byAB;
    double byBB;

    void setSlopes(Operation operation, double a, double b) {
        switch (operation) {
            case ADD -> slopes(1, 1);
            case SUBTRACT -> slopes(1, -1);
            case MULTIPLY -> slopes(b, a);
            case DIVIDE -> slopes(1 / b, -a / b / b);
            case POWER -> slopes(times(b, Math.pow(a, b - 1)), times(Math.pow(a, b), Math.log(a)));
            case RISING -> slopes(Special.rising(1, a, b), 0);
            case LOGADDEXP -> {
                double odds = Math.exp(-Math.abs(a - b));
                slopes((a >= b ? 1 : odds) / (1 + odds), (a >= b ? odds : 1) / (1 + odds));
            }
            case MAX, MIN -> {
                // At a tie, the mean of the two slopes is a subgradient.
                double sign = Math.signum(operation == Operation.MAX ? a - b : b - a);
                slopes((1 + sign) / 2, (1 - sign) / 2);
            }
        }
    }

    /** The slopes must be those of this point. */
    void setCurvatures(Operation operation, double a, double b) {
        switch (operation) {
            case MULTIPLY -> curvatures(0, 1, 0);
            case DIVIDE -> curvatures(0, -byA * byA, -2 * byB * byA);
            case POWER -> {
                double log = Math.log(a);
                double inA = times(b * (b - 1), Math.pow(a, b - 2));
                curvatures(inA, times(Math.pow(a, b - 1), 1 + b * log), times(byB, log));
            }
            case RISING -> curvatures(Special.rising(2, a, b), 0, 0);
            case LOGADDEXP -> curvatures(byA * byB, -byA * byB, byA * byB);
            case ADD, SUBTRACT, MAX, MIN -> curvatures(0, 0, 0);
        }
    }

    void slopes(double newByA, double newByB) {
        byA = newByA;
        byB = newByB;
    }

    private void curvatures(double newByAA, double newByAB, double newByBB) {
        byAA = newByAA;
        byAB = newByAB;
        byBB = newByBB;
    }
}
