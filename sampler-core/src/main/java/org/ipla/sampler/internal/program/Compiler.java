package org.ipla.sampler.internal.program;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.jspecify.annotations.Nullable;

/** Runs a scheme's lines once, unrolling its loops, and writes down what they do. It tells numbers from vectors. */
final class Compiler {
    private static final int MAX_REPEATS = 1000;
    private static final int MAX_INSTRUCTIONS = 50_000;
    private static final int MAX_STATES = 8;
    // More digits than the most precise numbers here have.
    private static final String PI =
            "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803482534211706798214808651328230664709384460955";

    final List<String> states = new ArrayList<>(List.of("x"));
    final Map<String, Double> constants = new LinkedHashMap<>();
    /** The constants that count a loop's turns. */
    final Set<String> counts = new HashSet<>();

    @Nullable
    Step friction;

    private final Map<String, Double> settings;
    private final boolean isStart;
    private final List<Instruction> code = new ArrayList<>();
    private final Map<Instruction, Integer> shared = new HashMap<>();
    private final Map<String, Value> names = new HashMap<>();
    private final int one = emit(new Instruction.Literal("1"));
    private int work;

    /** A number, or that number times a vector. Leaving the product undone lets a sum of two be one pass. */
    private record Value(int number, int vector) {
        boolean isVector() {
            return vector >= 0;
        }
    }

    /** For the start, the states get their first values, which no later line changes. */
    Compiler(Map<String, Double> settings, boolean isStart) {
        this.settings = settings;
        this.isStart = isStart;
        names.put("x", vector(new Instruction.State(0)));
        names.put("tau", number(new Instruction.Tau()));
        names.put("k", number(new Instruction.Count()));
        names.put("e", number(new Instruction.Call(Elementary.EXP, one)));
        names.put("pi", number(new Instruction.Literal(PI)));
    }

    Step compile(List<Line> lines) {
        Map<String, Value> first = new HashMap<>(Map.of("x", requireNonNull(names.get("x"))));
        for (Line line : lines) {
            run(line);
            if (isStart) {
                states.forEach(name -> first.putIfAbsent(name, names.get(name)));
                names.putAll(first);
            }
        }
        return new Step(
                code,
                states.stream()
                        .map(name -> formed(requireNonNull(names.get(name))))
                        .toList());
    }

    private void run(Line line) {
        String name = line.name().text();
        switch (line.kind()) {
            case CONSTANT -> {
                double written = constant(line.value(), "a constant");
                constants.put(name, settings.getOrDefault(name, written));
                names.put(name, number(new Instruction.Literal(Numbers.exact(settings.getOrDefault(name, written)))));
            }
            case STATE -> {
                if (states.size() == MAX_STATES) {
                    throw line.name().error("the states, x among them, are above the limit of " + MAX_STATES);
                }
                Value first = state(line);
                names.put(name, isStart ? first : vector(new Instruction.State(states.size())));
                states.add(name);
            }
            case FRICTION -> {
                if (friction != null) {
                    throw line.name().error("the friction is given twice");
                }
                friction = fixed(line.value(), "the friction");
            }
            case REPEAT -> repeat(line);
            case ASSIGNMENT -> {
                if (constants.containsKey(name)) {
                    throw line.name().error(name + " is a constant, and cannot be set again");
                }
                names.put(name, states.contains(name) ? state(line) : evaluate(line.value()));
            }
        }
    }

    private void repeat(Line loop) {
        double turns = constant(loop.value(), "a loop's length");
        if (turns != Math.rint(turns) || turns < 1 || turns > MAX_REPEATS) {
            throw loop.value()
                    .span()
                    .error("a loop's length must be a whole number from 1 to the limit of " + MAX_REPEATS + ", not "
                            + Numbers.exact(turns));
        }
        loop.value().postOrder().forEach(node -> counts.add(node.span().text()));
        for (int turn = 0; turn < turns; turn++) {
            loop.body().forEach(this::run);
            if (++work > MAX_INSTRUCTIONS) {
                throw loop.name()
                        .error("the loops make a step longer than the limit of " + MAX_INSTRUCTIONS + " operations");
            }
        }
    }

    /** The number 0 stands for the zero vector too. */
    private Value state(Line line) {
        if (line.value() instanceof Expression.Literal literal && literal.value() == 0) {
            return new Value(emit(new Instruction.Literal("0")), emit(new Instruction.State(0)));
        }
        return vector(evaluate(line.value()), line.value());
    }

    private Step fixed(Expression expression, String what) {
        int index = number(evaluate(expression), expression);
        Step step = new Step(code, List.of(index));
        if (step.varies(index)) {
            throw expression.span().error(what + " must be the same at every step");
        }
        return step;
    }

    private double constant(Expression expression, String what) {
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

    private Value evaluate(Expression expression) {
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

    private Value number(Instruction instruction) {
        return new Value(emit(instruction), -1);
    }

    private Value vector(Instruction.Vector instruction) {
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
