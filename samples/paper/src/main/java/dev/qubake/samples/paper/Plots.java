package dev.qubake.samples.paper;

import dev.qubake.samples.paper.Point.Source;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.svg.SVGGraphics2D;

/** Draws panels of points on log scales. Published series are dashed, and Qubake's are solid. */
final class Plots {
  private static final int WIDTH = 960;
  private static final int PANEL_HEIGHT = 440;
  private static final int LEGEND_HEIGHT = 72;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color GRID = new Color(0xE0E0E0);

  // Okabe and Ito's palette. Pytket's cycle strategy is the Gray code, so they share colours.
  private static final Map<String, Integer> COLOURS =
      Map.of(
          "Thm 3 (a)", 0x0072B2,
          "Thm 3 (b)", 0x56B4E9,
          "Gray code (a)", 0xD55E00,
          "Pytket-Cycle (a)", 0xD55E00,
          "Gray code (b)", 0xE69F00,
          "Pytket-Cycle (b)", 0xE69F00,
          "Pytket-Match", 0xCC79A7,
          "Tweedledum", 0x009E73,
          "AUTO", 0x000000);

  /** One chart. */
  record Panel(String title, String axis, List<Point> points) {}

  private Plots() {}

  static String svg(List<Panel> panels) {
    int columns = Math.min(3, panels.size());
    int rows = (panels.size() + columns - 1) / columns;
    int height = rows * PANEL_HEIGHT;
    SVGGraphics2D canvas = new SVGGraphics2D(WIDTH, height + LEGEND_HEIGHT);
    // The default prefix is the time, and the default precision triples the file.
    canvas.setDefsKeyPrefix("plot");
    DecimalFormat tenths = new DecimalFormat("0.#", DecimalFormatSymbols.getInstance(Locale.ROOT));
    canvas.setGeomDoubleConverter(tenths::format);
    canvas.setPaint(Color.WHITE);
    canvas.fillRect(0, 0, WIDTH, height + LEGEND_HEIGHT);
    for (int i = 0; i < panels.size(); i++) {
      JFreeChart chart =
          new JFreeChart(
              panels.get(i).title, FONT.deriveFont(Font.BOLD), plot(panels.get(i)), false);
      chart.setBackgroundPaint(null);
      int width = WIDTH / columns;
      chart.draw(
          canvas,
          new Rectangle(i % columns * width, i / columns * PANEL_HEIGHT, width, PANEL_HEIGHT));
    }
    LegendTitle legend = new LegendTitle(plot(panels.get(0)));
    legend.setItemFont(FONT);
    legend.setItemLabelPadding(new RectangleInsets(2, 2, 2, 14));
    legend.arrange(
        canvas, new RectangleConstraint(WIDTH - 40, LEGEND_HEIGHT).toUnconstrainedHeight());
    legend.draw(canvas, new Rectangle(20, height, WIDTH - 40, LEGEND_HEIGHT));
    return canvas.getSVGElement() + "\n";
  }

  private static XYPlot plot(Panel panel) {
    Map<String, XYSeries> byName = new LinkedHashMap<>();
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-12, 0, 12, 0));
    for (Point point : panel.points) {
      if (point.source() == Source.UNPAIRED || point.average() == 0) {
        continue;
      }
      String name = point.method() + (point.source() == Source.PUBLISHED ? ", published" : "");
      XYSeries series = byName.computeIfAbsent(name, XYSeries::new);
      if (series.isEmpty()) {
        renderer.setSeriesPaint(
            data.getSeriesCount(), new Color(COLOURS.getOrDefault(point.method(), 0x808080)));
        renderer.setSeriesStroke(data.getSeriesCount(), stroke(point));
        data.addSeries(series);
      }
      series.add(point.qubits(), point.average());
    }
    NumberAxis qubits = new NumberAxis("qubits");
    qubits.setAutoRangeIncludesZero(false);
    qubits.setTickUnit(new NumberTickUnit(data.getDomainUpperBound(false) > 10 ? 2 : 1));
    LogAxis count = new LogAxis(panel.axis);
    count.setBase(4);
    count.setTickUnit(new NumberTickUnit(1));
    count.setNumberFormatOverride(
        new DecimalFormat("0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    for (ValueAxis axis : List.of(qubits, count)) {
      axis.setTickMarksVisible(false);
      axis.setAxisLineVisible(false);
    }
    XYPlot plot = new XYPlot(data, qubits, count, renderer);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(new BasicStroke(1));
    return plot;
  }

  private static BasicStroke stroke(Point point) {
    if (point.source() == Source.QUBAKE) {
      return new BasicStroke(point.method().equals(Method.AUTO.label()) ? 2.5f : 1.5f);
    }
    float[] dashes = point.source() == Source.BOUND ? new float[] {2, 3} : new float[] {6, 5};
    return new BasicStroke(2.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }
}
