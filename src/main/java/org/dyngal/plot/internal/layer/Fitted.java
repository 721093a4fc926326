package org.dyngal.plot.internal.layer;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Measured points with the power law y = constant · x^order fitted to them. */
public record Fitted(Curve data, double order, double constant) implements Series {
  private static final int SAMPLES = 33;

  @Override
  public String label() {
    return data.label();
  }

  @Override
  public @Nullable Look pen() {
    return data.pen();
  }

  @Override
  public Fitted styled(String label, @Nullable Look pen) {
    return new Fitted(data.styled(label, pen), order, constant);
  }

  @Override
  public Fitted settled(int index) {
    return new Fitted(data.as(Curve.Mode.BOTH).settled(index), order, constant);
  }

  @Override
  public List<Layer> among(List<Layer> layers, PlotAxis x, PlotAxis y) {
    var range = Arrays.stream(data.points().xs()).filter(h -> h > 0).summaryStatistics();
    Scale span = new Scale(range.getMin(), range.getMax(), true);
    double[] h = new double[SAMPLES];
    Arrays.setAll(h, i -> span.value(i / (SAMPLES - 1.0)));
    double[] law = Arrays.stream(h).map(at -> constant * Math.pow(at, order)).toArray();
    String slope =
        String.format(Locale.ROOT, "slope $%.2f$", order)
            .replace("-0.00", "0.00")
            .replace("-", "{-}");
    Look line = look().withWidth(0.7 * look().width());
    return List.of(
        Curve.line("", h, law).styled("", line.with(MarkerShape.NONE)),
        data.styled("", look().with(Look.Dash.NONE)),
        new Entry(
            new Key(label().isBlank() ? slope : label() + ", " + slope, line, Key.Sample.LINE)));
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    data.export(x, y, rows);
    String name = label() + " fit";
    for (double h : data.points().xs()) {
      rows.add(name, h, constant * Math.pow(h, order), Double.NaN);
    }
  }

  /** One entry in the legend for the markers and the line together. */
  private record Entry(Key key) implements Layer {
    @Override
    public List<Key> keys() {
      return List.of(key);
    }
  }
}
