package org.ipla.sampler.internal.program;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Expression.Operator;

/** Writes down the instructions that a scheme's sums stand for. It tells numbers from vectors. */
final class Compiler {
    // More digits than the most precise numbers here have.
    private static final String PI =
            "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803482534211706798214808651328230664709384460955";

    final Map<String, Value> names = new HashMap<>();
    /** The operations so far, shared or not. */
    int work;

    private final List<Instruction> code = new ArrayList<>();
    private final Map<Instruction, Integer> shared = new HashMap<>();
    private final int one = emit(new Instruction.Literal("1"));

    /** A number, or that number times a vector. Leaving the product undone lets a sum of two be one pass. */
    record Value(int number, int vector) {
        boolean isVector() {
            return vector >= 0;
        }
    }

    Compiler() {
        names.put("x", vector(new Instruction.State(0)));
        names.put("tau", number(new Instruction.Tau()));
        names.put("k", number(new Instruction.Count()));
        names.put("e", number(new Instruction.Call(Elementary.EXP, one)));
        names.put("pi", number(new Instruction.Literal(PI)));
    }

    /** Returns the code that gives these states their present values. */
    Step step(List<String> states) {
        List<Integer> outputs = new ArrayList<>();
        states.forEach(name -> outputs.add(formed(requireNonNull(names.get(name)))));
        return new Step(code, outputs);
    }

    /** The number 0 stands for the zero vector too. */
    Value state(Expression value) {
        if (value instanceof Expression.Literal literal && literal.value() == 0) {
            return new Value(emit(new Instruction.Literal("0")), emit(new Instruction.State(0)));
        }
        return vector(evaluate(value), value);
    }

    Step fixed(Expression expression, String what) {
        int index = number(evaluate(expression), expression);
        Step step = new Step(code, List.of(index));
        if (step.varies(index)) {
            throw expression.span().error(what + " must be the same at every step");
        }
        return step;
    }

    double constant(Expression expression, String what) {
        Step step = fixed(expression, what);
        if (step.count(Instruction.Tau.class) > 0) {
            throw expression.span().error(what + " cannot depend on tau");
        }
        double value = step.at(Field.DOUBLES, Double.NaN).fixed(step.outputs()[0]);
        if (!Double.isFinite(value)) {
            throw expression.span().error(what + " must be finite, not " + value);
        }
        work += code.size() / 100;
        return value;
    }

    Value evaluate(Expression expression) {
        Deque<Value> stack = new ArrayDeque<>();
        for (Expression node : expression.postOrder()) {
            Value[] operands = new Value[node.operands().size()];
            for (int i = operands.length - 1; i >= 0; i--) {
                operands[i] = stack.pop();
            }
            stack.push(apply(node, operands));
            work++;
        }
        return stack.pop();
    }

    private Value apply(Expression node, Value[] operands) {
        if (node instanceof Expression.Literal literal) {
            if (!Double.isFinite(literal.value()) || literal.digits().matches(".*[eE][-+]?\\d{4,}")) {
                throw node.span().error("this number is out of range");
            }
            return number(new Instruction.Literal(literal.digits()));
        }
        if (node instanceof Expression.Negation) {
            return negated(operands[0]);
        }
        if (node instanceof Expression.Binary binary) {
            return binary(binary, operands[0], operands[1]);
        }
        if (node instanceof Expression.Call call) {
            return call(call, operands);
        }
        return requireNonNull(names.get(((Expression.Name) node).name()));
    }

    private Value binary(Expression.Binary node, Value left, Value right) {
        Operator operator = node.operator();
        if ((operator == Operator.ADD || operator == Operator.SUBTRACT) && (left.isVector() || right.isVector())) {
            vector(left, node.left());
            Value added = operator == Operator.ADD ? right : negated(right);
            vector(added, node.right());
            return vector(new Instruction.Combination(left.number, left.vector, added.number, added.vector));
        }
        if (operator == Operator.MULTIPLY && !left.isVector()) {
            return new Value(arithmetic(operator, left.number, right.number), right.vector);
        }
        int base = operator == Operator.POWER ? number(left, node.left()) : left.number;
        return new Value(arithmetic(operator, base, number(right, node.right())), left.vector);
    }

    private Value call(Expression.Call call, Value[] operands) {
        IntUnaryOperator point = i -> formed(vector(operands[i], call.operands().get(i)));
        IntUnaryOperator scalar = i -> number(operands[i], call.operands().get(i));
        return switch (call.name()) {
            case "normal" -> vector(new Instruction.Normal());
            case "uniform" -> number(new Instruction.Uniform());
            case "grad" -> vector(new Instruction.Gradient(point.applyAsInt(0)));
            case "prox" -> vector(new Instruction.Proximal(point.applyAsInt(0), scalar.applyAsInt(1)));
            case "norm2" -> number(new Instruction.Norm(point.applyAsInt(0)));
            case "max" -> number(new Instruction.Max(scalar.applyAsInt(0), scalar.applyAsInt(1)));
            case "min" ->
                negated(number(new Instruction.Max(minus(scalar.applyAsInt(0)), minus(scalar.applyAsInt(1)))));
            default -> number(new Instruction.Call(Elementary.named(call.name()).orElseThrow(), scalar.applyAsInt(0)));
        };
    }

    private Value negated(Value value) {
        return new Value(minus(value.number), value.vector);
    }

    private int minus(int number) {
        return arithmetic(Operator.MULTIPLY, emit(new Instruction.Literal("-1")), number);
    }

    private int arithmetic(Operator operator, int left, int right) {
        return operator == Operator.MULTIPLY && right == one
                ? left
                : emit(new Instruction.Arithmetic(operator, left, right));
    }

    /** Returns the instruction whose value is the whole vector. */
    private int formed(Value value) {
        return value.number == one
                ? value.vector
                : emit(new Instruction.Combination(
                        value.number, value.vector, emit(new Instruction.Literal("0")), value.vector));
    }

    private static int number(Value value, Expression where) {
        if (value.isVector()) {
            throw where.span().error("this is a vector, where a number belongs; norm2(...) gives its length");
        }
        return value.number;
    }

    private static Value vector(Value value, Expression where) {
        if (!value.isVector()) {
            throw where.span().error("this is a number, where a vector belongs");
        }
        return value;
    }

    Value number(Instruction instruction) {
        return new Value(emit(instruction), -1);
    }

    Value vector(Instruction.Vector instruction) {
        return new Value(one, emit(instruction));
    }

    /** The same work is done once, so a gradient that is written twice is one call. A draw is always fresh. */
    private int emit(Instruction instruction) {
        boolean isDraw = instruction instanceof Instruction.Normal || instruction instanceof Instruction.Uniform;
        if (isDraw || !shared.containsKey(instruction)) {
            shared.put(instruction, code.size());
            code.add(instruction);
        }
        return requireNonNull(shared.get(instruction));
    }
}
