package org.ipla.experiments.internal.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PageTest {
    @Test
    void usersTextStaysText() throws IOException {
        String name = "<script>\"&";
        Plot plot = new Plot(name, name, new Plot.Axis(name, false), new Plot.Axis(name, false))
                .add(name, Plot.Style.LINE, new double[] {1}, new double[] {1});
        assertThat(new Page(name).addPlots(List.of(plot)).render())
                .doesNotContain("<script", "NaN")
                .contains("aria-label=\"&lt;script&gt;&quot;&amp;\"");
    }

    @Test
    void pointsThatCannotBeDrawnAreCounted() {
        Plot plot = new Plot("", "", new Plot.Axis("k", false), new Plot.Axis("KL", true))
                .add("KL", Plot.Style.LINE, new double[] {1, 2, 3, 4}, new double[] {1e-6, 0, Double.NaN, 1});
        assertThat(plot.html().toString()).contains("log axis: 2.", ">10⁻⁴<").doesNotContain("NaN", "Infinity");
    }

    @Test
    void aLogScaleSpacesDecadesEvenly() {
        Scale scale = new Scale(true, DoubleStream.of(1, 1e4), 0, 1);
        assertThat(scale.place(100)).isCloseTo(0.5, within(1e-15));
        assertThat(scale.ticks()).containsExactly(1, 10, 100, 1000, 10_000);
    }
}
