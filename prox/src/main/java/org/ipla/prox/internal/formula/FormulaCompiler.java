package org.ipla.prox.internal.formula;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;

/** Compiles an {@link Expression} in one variable to a {@link Formula}'s tape, and folds its constants. */
public final class FormulaCompiler {
    private final Term variable = Term.variable();
    private final List<Term> tape = new ArrayList<>(List.of(variable));

    private FormulaCompiler() {}

    public static Formula compile(String text, String variableName, Formula.Rescan rescan) {
        Expression root = Parser.expression(text, new OneVariable(variableName));
        FormulaCompiler compiler = new FormulaCompiler();
        IdentityHashMap<Expression, Term> terms = new IdentityHashMap<>();
        Term result = compiler.variable;
        for (Expression node : root.postOrder()) {
            result =
                    compiler.term(node, node.operands().stream().map(terms::get).toList());
            terms.put(node, result);
        }
        if (result.isConstant()) {
            throw new IllegalArgumentException("the formula does not depend on " + variableName);
        }
        return new Formula(text, variableName, compiler.tape, root, terms, rescan);
    }

    private Term term(Expression node, List<Term> operands) {
        Span span = node.span();
        if (node instanceof Expression.Literal literal) {
            return add(constant(literal), span);
        }
        if (node instanceof Expression.Name name) {
            return switch (name.name()) {
                case "pi" -> Term.constant(Math.PI, Math.ulp(Math.PI));
                case "e" -> Term.constant(Math.E, Math.ulp(Math.E));
                default -> variable;
            };
        }
        Term first = operands.get(0);
        if (node instanceof Expression.Binary binary) {
            return add(binary(binary.operator(), first, operands.get(1), span), span);
        }
        if (node instanceof Expression.Call call) {
            return add(call(call.name(), operands, span), span);
        }
        return add(Term.sum(Term.constant(0, 0), -1, first), span);
    }

    private Term binary(Expression.Operator operator, Term left, Term right, Span span) {
        return switch (operator) {
            case ADD -> Term.sum(left, 1, right);
            case SUBTRACT -> Term.sum(left, -1, right);
            case MULTIPLY -> Term.product(left, right);
            case DIVIDE -> Term.quotient(left, right);
            case POWER -> power(left, right, span);
        };
    }

    private Term power(Term base, Term exponent, Span span) {
        if (exponent.isConstant()) {
            return Term.power(base, exponent);
        }
        Term logarithm = add(Term.call(Elementary.LOG, base), span);
        return Term.call(Elementary.EXP, add(Term.product(exponent, logarithm), span));
    }

    private Term call(String name, List<Term> arguments, Span span) {
        Term first = arguments.get(0);
        if (arguments.size() == 1) {
            return Term.call(Elementary.named(name).orElseThrow(), first);
        }
        Term second = arguments.get(1);
        return Term.extreme(name.equals("max"), first, second, add(Term.sum(first, -1, second), span));
    }

    private static Term constant(Expression.Literal literal) {
        double value = literal.value();
        boolean isExact = value == 0
                ? literal.digits().matches("[0.]*([eE].*)?")
                : Double.isFinite(value) && new BigDecimal(literal.digits()).compareTo(new BigDecimal(value)) == 0;
        return Term.constant(value, isExact ? 0 : Math.ulp(value));
    }

    /** Puts the term on the tape, unless it is a constant. */
    private Term add(Term term, Span span) {
        if (!term.isConstant()) {
            tape.add(term);
        } else if (!Double.isFinite(term.value)) {
            throw new Span(span.source(), span.end() - 1, span.end(), false)
                    .error("the constant that ends here is " + term.value);
        }
        return term;
    }

    private record OneVariable(String variables) implements Vocabulary {
        @Override
        public OptionalInt arity(String name) {
            if (name.equals(variables) || name.equals("pi") || name.equals("e")) {
                return OptionalInt.of(0);
            }
            if (name.equals("max") || name.equals("min")) {
                return OptionalInt.of(2);
            }
            return Elementary.named(name).isPresent() ? OptionalInt.of(1) : OptionalInt.empty();
        }

        @Override
        public String unknown(String name) {
            return "unknown name; the variable is " + variables + ", and the functions are " + Elementary.names()
                    + ", max, min";
        }
    }
}
