package org.ipla.prox.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class ParserTest {
    private static final Map<String, Integer> ARITIES = Map.of("tau", 0, "k", 0, "W2", 1, "moment", 2);
    private static final Vocabulary NAMES = new Vocabulary() {
        @Override
        public OptionalInt arity(String name) {
            return ARITIES.containsKey(name) ? OptionalInt.of(ARITIES.get(name)) : OptionalInt.empty();
        }

        @Override
        public String unknown(String name) {
            return "try " + Vocabulary.nearest(name, ARITIES.keySet()).orElseThrow();
        }
    };

    @Test
    void nodesComeAfterTheirOperandsAndKnowTheirText() {
        assertThat(Parser.expression("-tau^2 * W2(k+1)", NAMES).postOrder())
                .extracting(node -> node.span().text())
                .containsExactly("tau", "2", "tau^2", "-tau^2", "k", "1", "k+1", "W2(k+1)", "-tau^2 * W2(k+1)");
    }

    @Test
    void anInequalityIsTheSameEitherWayRound() {
        for (String text : List.of("moment(2, k) <= tau", "tau >= moment(2, k)", "moment(2, k) ≤ tau")) {
            Inequality inequality = Parser.inequality(text, NAMES);
            assertThat(inequality.smaller().span().text()).isEqualTo("moment(2, k)");
            assertThat(inequality.larger().span().text()).isEqualTo("tau");
        }
    }

    @Test
    void aHypothesisMayBeStrictOrAnEquation() {
        Map.of("k < 1", "k<1", "k > 1", "1<k", "k >= 1", "1<=k", "k = 1", "k<=1 1<=k", "k == 1", "k<=1 1<=k")
                .forEach((text, parts) -> assertThat(Parser.hypothesis(text, NAMES))
                        .map(part -> part.smaller().span().text()
                                + (part.strict() ? "<" : "<=")
                                + part.larger().span().text())
                        .containsExactly(parts.split(" ")));
    }

    @Test
    void anErrorGivesItsColumn() {
        Map.of(
                        "k <= tua", "column 6, at 'tua': try tau",
                        "w2(k) <= 1", "column 1, at 'w2(k) <= 1': try W2",
                        "moment(2) <= 1", "column 9, at ') <= 1': expected ','",
                        "k < 1", "column 3, at '< 1': expected <= or >=",
                        "1 <= k <= 2", "column 8, at '<= 2': expected an operator")
                .forEach((text, message) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> Parser.inequality(text, NAMES))
                        .withMessageContaining(message));
    }
}
