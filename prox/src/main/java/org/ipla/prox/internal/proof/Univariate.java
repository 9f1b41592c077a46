package org.ipla.prox.internal.proof;

import java.util.List;
import java.util.OptionalDouble;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.ipla.prox.internal.formula.Formula;

/** A function of one variable as it was written, with every operation that limits its domain or has a kink. */
sealed interface Univariate {
    int MAX_NODES = 600;

    record Variable() implements Univariate {}

    record Constant(double value) implements Univariate {}

    record Binary(Operator operator, Univariate left, Univariate right) implements Univariate {}

    record Call(Elementary function, Univariate argument) implements Univariate {}

    record Extreme(boolean largest, Univariate left, Univariate right) implements Univariate {}

    default Univariate with(Operator operator, double constant) {
        return new Binary(operator, this, new Constant(constant));
    }

    static Univariate of(Formula formula) {
        if (formula.syntax().postOrder().size() > MAX_NODES) {
            throw new Undecidable("the formula has more than " + MAX_NODES + " parts");
        }
        return of(formula.syntax(), formula);
    }

    private static Univariate of(Expression node, Formula formula) {
        OptionalDouble folded = formula.constantAt(node);
        if (folded.isPresent()) {
            return new Constant(folded.getAsDouble());
        }
        if (node instanceof Expression.Name) {
            return new Variable();
        }
        List<Expression> operands = node.operands();
        Univariate first = of(operands.get(0), formula);
        if (node instanceof Expression.Binary binary) {
            return new Binary(binary.operator(), first, of(binary.right(), formula));
        }
        if (node instanceof Expression.Call call) {
            return operands.size() == 1
                    ? new Call(Elementary.named(call.name()).orElseThrow(), first)
                    : new Extreme(call.name().equals("max"), first, of(operands.get(1), formula));
        }
        return new Binary(Operator.SUBTRACT, new Constant(0), first);
    }
}
