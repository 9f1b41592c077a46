package org.ipla.sampler.internal.program;

import java.util.List;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression.Operator;

/** One operation of a step. Its operands are the indices of earlier instructions. */
public sealed interface Instruction {
    default List<Integer> operands() {
        return List.of();
    }

    /** One whose value is a vector of the target's dimension. The others give a number. */
    sealed interface Vector extends Instruction {}

    /** A decimal number, as it was written. */
    record Literal(String digits) implements Instruction {}

    record Tau() implements Instruction {}

    /** k, the steps already taken. */
    record Count() implements Instruction {}

    record Uniform() implements Instruction {}

    record Norm(int vector) implements Instruction {
        @Override
        public List<Integer> operands() {
            return List.of(vector);
        }
    }

    record Arithmetic(Operator operator, int left, int right) implements Instruction {
        @Override
        public List<Integer> operands() {
            return List.of(left, right);
        }
    }

    record Max(int left, int right) implements Instruction {
        @Override
        public List<Integer> operands() {
            return List.of(left, right);
        }
    }

    record Call(Elementary function, int argument) implements Instruction {
        @Override
        public List<Integer> operands() {
            return List.of(argument);
        }
    }

    /** A state as the step finds it. The first is x. */
    record State(int index) implements Vector {}

    record Normal() implements Vector {}

    /** s·a + t·b. */
    record Combination(int s, int a, int t, int b) implements Vector {
        @Override
        public List<Integer> operands() {
            return List.of(s, a, t, b);
        }
    }

    record Gradient(int point) implements Vector {
        @Override
        public List<Integer> operands() {
            return List.of(point);
        }
    }

    record Proximal(int point, int step) implements Vector {
        @Override
        public List<Integer> operands() {
            return List.of(point, step);
        }
    }
}
