package org.spillover.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ChartTest {
  @Test
  void namesStayText() throws Exception {
    String name = "<script>&\"'";
    String svg =
        new Chart(name, name, "y\u0001").add(name, 1, 2, 1, 3).add(name, 2, Double.NaN).svg();
    NodeList texts =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagName("text");
    assertThat(IntStream.range(0, texts.getLength()).mapToObj(i -> texts.item(i).getTextContent()))
        .filteredOn(name::equals)
        .hasSize(3);
    assertThat(svg).doesNotContain("<script", "NaN");
  }

  @Test
  void anAxisHoldsItsValuesAndAFewDistinctTicks() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double low = Math.pow(10, random.nextDouble(-4, 7));
      double high = trial % 10 == 0 ? low : low * (1 + Math.pow(10, random.nextDouble(-4, 6)));
      Axis axis = new Axis(DoubleStream.of(low, high).summaryStatistics(), random.nextBoolean());
      assertThat(List.of(axis.place(low), axis.place(high)))
          .allMatch(place -> place > 0 && place < 1);
      assertThat(axis.ticks())
          .hasSizeBetween(2, 9)
          .allMatch(tick -> Math.abs(axis.place(tick) - 0.5) <= 0.5001);
      assertThat(axis.ticks().stream().map(Axis::label)).doesNotHaveDuplicates();
    }
  }
}
