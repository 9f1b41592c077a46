package org.ipla.sampler.internal.program;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Straight-line code that takes the states to their next values. What no output needs has been dropped. Immutable. */
public final class Step {
    private final Instruction[] code;
    private final int[] outputs;
    private final boolean[] varies;
    private final int[] lastUse;
    private final int[] order;
    private final int[] varying;

    Step(List<Instruction> code, List<Integer> outputs) {
        this.code = code.toArray(Instruction[]::new);
        this.outputs = outputs.stream().mapToInt(i -> i).toArray();
        varies = new boolean[code.size()];
        for (int i = 0; i < varies.length; i++) {
            Instruction each = code.get(i);
            varies[i] = each instanceof Instruction.Vector
                    || each instanceof Instruction.Count
                    || each instanceof Instruction.Uniform
                    || each.operands().stream().anyMatch(operand -> varies[operand]);
        }
        lastUse = new int[code.size()];
        outputs.forEach(output -> lastUse[output] = code.size());
        for (int i = code.size() - 1; i >= 0; i--) {
            for (int operand : lastUse[i] > 0 ? code.get(i).operands() : List.<Integer>of()) {
                lastUse[operand] = Math.max(lastUse[operand], i);
            }
        }
        order = IntStream.range(0, code.size()).filter(i -> lastUse[i] > 0).toArray();
        varying = Arrays.stream(order).filter(i -> varies[i]).toArray();
    }

    /** Returns the indices of the instructions whose values can differ from one step to the next, in order. */
    public int[] varying() {
        return varying.clone();
    }

    /** Returns the index of the last instruction that needs this one's value; {@link #size} for an output. */
    public int lastUse(int index) {
        return lastUse[index];
    }

    /** Returns the indices of the instructions to run, in order. */
    public int[] order() {
        return order.clone();
    }

    public Instruction instruction(int index) {
        return code[index];
    }

    /** Returns an index above every instruction's. */
    public int size() {
        return code.length;
    }

    /** Returns the index of each state's next value. */
    public int[] outputs() {
        return outputs.clone();
    }

    /** Returns whether a value can differ from one step to the next. */
    public boolean varies(int index) {
        return varies[index];
    }

    /** Returns how many instructions of this kind a step runs. */
    public int count(Class<? extends Instruction> kind) {
        return (int) Arrays.stream(order).filter(i -> kind.isInstance(code[i])).count();
    }

    /** Returns whether the step looks at this state. */
    public boolean reads(int state) {
        return Arrays.stream(order).anyMatch(i -> code[i].equals(new Instruction.State(state)));
    }

    /** Returns the instructions of a kind whose values reach this one, itself included. */
    public BitSet sources(int index, Class<? extends Instruction> kind) {
        BitSet reaching = new BitSet();
        reaching.set(index);
        BitSet found = new BitSet();
        for (int i = index; i >= 0; i = reaching.previousSetBit(i - 1)) {
            code[i].operands().forEach(reaching::set);
            found.set(i, kind.isInstance(code[i]));
        }
        return found;
    }

    /** Returns the step at this τ, having worked out the numbers that never change. */
    public <S> Bound<S> at(Field<S> field, S tau) {
        return new Bound<>(field, tau);
    }

    /** A step with its τ, on one kind of number. Immutable. */
    public final class Bound<S> {
        private final Field<S> field;
        private final S tau;
        private final List<@Nullable S> fixed = new ArrayList<>(Collections.nCopies(code.length, null));

        private Bound(Field<S> field, S tau) {
            this.field = field;
            this.tau = tau;
            for (int i : order()) {
                fixed.set(i, varies[i] ? null : number(code[i], fixed));
            }
        }

        /** Returns a number that does not vary. */
        public S fixed(int index) {
            return requireNonNull(fixed.get(index));
        }

        /** Returns the next states, after k steps. */
        public <V> List<V> run(Space<S, V> space, double k, List<V> states) {
            List<@Nullable S> numbers = new ArrayList<>(fixed);
            List<@Nullable V> vectors = new ArrayList<>(Collections.nCopies(code.length, null));
            for (int i : varying) {
                Instruction each = code[i];
                if (each instanceof Instruction.Combination sum) {
                    V a = get(vectors, sum.a());
                    V b = get(vectors, sum.b());
                    vectors.set(i, space.combine(get(numbers, sum.s()), a, get(numbers, sum.t()), b));
                } else if (each instanceof Instruction.Gradient call) {
                    vectors.set(i, space.gradient(get(vectors, call.point())));
                } else if (each instanceof Instruction.Proximal call) {
                    vectors.set(i, space.prox(get(vectors, call.point()), get(numbers, call.step())));
                } else if (each instanceof Instruction.Vector) {
                    vectors.set(
                            i, each instanceof Instruction.State state ? states.get(state.index()) : space.normal());
                } else if (each instanceof Instruction.Norm norm) {
                    numbers.set(i, space.norm(get(vectors, norm.vector())));
                } else if (each instanceof Instruction.Uniform) {
                    numbers.set(i, space.uniform());
                } else {
                    numbers.set(i, each instanceof Instruction.Count ? field.of(k) : number(each, numbers));
                }
            }
            List<V> next = new ArrayList<>(outputs.length);
            for (int output : outputs) {
                next.add(get(vectors, output));
            }
            return next;
        }

        private S number(Instruction each, List<@Nullable S> numbers) {
            if (each instanceof Instruction.Arithmetic sum) {
                return field.apply(sum.operator(), get(numbers, sum.left()), get(numbers, sum.right()));
            }
            if (each instanceof Instruction.Call call) {
                return field.apply(call.function(), get(numbers, call.argument()));
            }
            if (each instanceof Instruction.Max max) {
                return field.max(get(numbers, max.left()), get(numbers, max.right()));
            }
            return each instanceof Instruction.Literal literal ? field.parse(literal.digits()) : tau;
        }
    }

    private static <T> T get(List<@Nullable T> values, int index) {
        return requireNonNull(values.get(index));
    }
}
