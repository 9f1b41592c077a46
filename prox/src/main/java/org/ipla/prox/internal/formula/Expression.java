package org.ipla.prox.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** The syntax tree of a formula. Brackets and a leading plus leave no node. */
public sealed interface Expression {
    /** Returns where it stands in the text. */
    Span span();

    /** Returns the expressions directly under it, from left to right. */
    default List<Expression> operands() {
        return List.of();
    }

    /** Returns every node, each after its operands. A long sum is a deep tree, so this does not recurse. */
    default List<Expression> postOrder() {
        List<Expression> nodes = new ArrayList<>();
        Deque<Expression> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Expression node = pending.pop();
            nodes.add(node);
            node.operands().forEach(pending::push);
        }
        Collections.reverse(nodes);
        return nodes;
    }

    /** A number without a sign, as it was written. */
    record Literal(String digits, Span span) implements Expression {
        public double value() {
            return Double.parseDouble(digits);
        }
    }

    /** A variable or a named constant. */
    record Name(String name, Span span) implements Expression {}

    /** A function, with as many arguments as the {@link Vocabulary} says it takes. */
    record Call(String name, List<Expression> operands, Span span) implements Expression {}

    /** A leading minus. */
    record Negation(Expression operand, Span span) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(operand);
        }
    }

    /** An operator between two expressions. */
    record Binary(Operator operator, Expression left, Expression right, Span span) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(left, right);
        }
    }

    /** The matrix product of two operands. */
    record MatrixProduct(List<Expression> operands, Span span) implements Expression {}

    /** An array, and then its indices. */
    record Index(List<Expression> operands, Span span) implements Expression {}

    /** An index that runs from the first operand to the second, or, with none, over all. */
    record Range(List<Expression> operands, Span span) implements Expression {}

    /** The binary operators. */
    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        POWER;

        public double apply(double left, double right) {
            return switch (this) {
                case ADD -> left + right;
                case SUBTRACT -> left - right;
                case MULTIPLY -> left * right;
                case DIVIDE -> left / right;
                case POWER -> StrictMath.pow(left, right);
            };
        }
    }
}
