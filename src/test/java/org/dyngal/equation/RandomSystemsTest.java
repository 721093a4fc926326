package org.dyngal.equation;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Random systems, with every rewriting on, against {@link Waves}, which rewrites nothing. */
@net.jqwik.api.Tag("slow")
class RandomSystemsTest {
  private static final double STEP = 1e-8;

  /** A text and its value, with one entry for a scalar. */
  private record Term(String text, List<Waves> parts) {
    Waves get(int part) {
      return parts.get(part);
    }

    Term map(String format, UnaryOperator<Waves> change) {
      return new Term(format.formatted(text), parts.stream().map(change).toList());
    }
  }

  /** Draws terms in the scalars a and b, a vector u without divergence, and any vector v. */
  private static final class Generator {
    private final Random random;
    private final int dimension;
    private final Map<String, Term> fields = new LinkedHashMap<>();

    Generator(long seed, int dimension) {
      random = new Random(seed);
      this.dimension = dimension;
      fields.put("a", scalar("a", waves()));
      fields.put("b", scalar("b", waves()));
      fields.put("v", vector("v", i -> waves()));
      fields.put("u", new Term("u", leray(vector("", i -> waves())).parts()));
    }

    private Waves waves() {
      Waves sum = Waves.number(random.nextDouble());
      for (int wave = 0; wave < 3; wave++) {
        int[] k = random.ints(3, -1, 2).toArray();
        sum =
            sum.plus(Waves.cosine(k[0], k[1], dimension == 3 ? k[2] : 0, 7 * random.nextDouble()));
      }
      return sum;
    }

    private static Term scalar(String text, Waves value) {
      return new Term(text, List.of(value));
    }

    private Term vector(String text, IntFunction<Waves> part) {
      return new Term(text, IntStream.range(0, dimension).mapToObj(part).toList());
    }

    private Waves overAxes(IntFunction<Waves> part) {
      return vector("", part).parts().stream().reduce(Waves.ZERO, Waves::plus);
    }

    private static Term plus(Term p, Term q) {
      return new Term(
          "(" + p.text() + " + " + q.text() + ")",
          IntStream.range(0, p.parts().size()).mapToObj(i -> p.get(i).plus(q.get(i))).toList());
    }

    private static Term times(Term scalar, Term any) {
      return any.map("(" + scalar.text() + "*%s)", part -> part.times(scalar.get(0)));
    }

    private Term div(Term p) {
      return scalar("div(" + p.text() + ")", overAxes(i -> p.get(i).derivative(i)));
    }

    private Term grad(Term p) {
      return vector("grad(" + p.text() + ")", p.get(0)::derivative);
    }

    private Term leray(Term p) {
      Waves pressure = div(p).get(0).laplacian(-1);
      return vector(
          "leray(" + p.text() + ")", i -> p.get(i).plus(pressure.derivative(i).times(-1)));
    }

    private Term curl(Term p) {
      String text = "curl(" + p.text() + ")";
      return dimension == 2
          ? vector(text, i -> p.get(0).derivative(1 - i).times(i == 0 ? 1 : -1))
          : vector(
              text,
              i ->
                  p.get((i + 2) % 3)
                      .derivative((i + 1) % 3)
                      .plus(p.get((i + 1) % 3).derivative((i + 2) % 3).times(-1)));
    }

    private Term advection(Term velocity, Term carried) {
      return carried.map(
          "dot(" + velocity.text() + ", grad(%s))",
          part -> overAxes(i -> velocity.get(i).times(part.derivative(i))));
    }

    private Term component(Term p, int axis) {
      return scalar("dot(" + p.text() + ", e" + "xyz".charAt(axis) + ")", p.get(axis));
    }

    /** A field or a component, so that few different products turn up, and often the same twice. */
    private Term plain(boolean isVector) {
      if (isVector) {
        return fields.get(random.nextInt(3) > 0 ? "u" : "v");
      }
      return random.nextInt(3) == 0
          ? component(plain(true), random.nextInt(dimension))
          : fields.get(random.nextInt(3) > 0 ? "a" : "b");
    }

    private Term operated(Term p) {
      int axis = random.nextInt(dimension);
      return switch (random.nextInt(9)) {
        case 0, 1 -> p.map("d" + "xyz".charAt(axis) + "(%s)", part -> part.derivative(axis));
        case 2 -> p.map("lap(%s)", part -> part.laplacian(1));
        case 3 -> p.map("invlap(%s)", part -> part.laplacian(-1));
        case 4 -> p.map("(-1.5*%s)", part -> part.times(-1.5));
        case 5 -> random.nextBoolean() ? p.map("mean(%s)", Waves::mean) : p;
        default -> p;
      };
    }

    private Term velocity() {
      return switch (random.nextInt(6)) {
        case 0, 1 -> curl(plain(dimension == 3));
        case 2 -> leray(plain(true));
        case 3 -> operated(plain(true));
        default -> plain(true);
      };
    }

    /** A term with at most so many factors, of which a function of place is one. */
    private Term draw(boolean isVector, int factors) {
      if (factors == 1) {
        return operated(
            switch (random.nextInt(8)) {
              case 0 -> isVector ? grad(plain(false)) : div(plain(true));
              case 1 -> isVector ? velocity() : scalar("cos(x - y + 1)", Waves.cosine(1, -1, 0, 1));
              case 2 -> plus(plain(isVector), operated(plain(isVector)));
              default -> plain(isVector);
            });
      }
      Term inner =
          factors == 2 && random.nextInt(4) > 0 ? plain(isVector) : draw(isVector, factors - 1);
      return operated(
          switch (random.nextInt(6)) {
            case 0 -> times(draw(false, 1), inner);
            case 1 -> isVector ? grad(draw(false, factors)) : div(times(inner, velocity()));
            default -> advection(velocity(), inner);
          });
    }

    Term rightSide(String field) {
      boolean isVector = fields.get(field).parts().size() > 1;
      Term sum = draw(isVector, 1);
      for (int term = 0; term < (isVector ? 2 : 6); term++) {
        sum = plus(sum, draw(isVector, term == 0 ? 3 : 2));
      }
      return field.equals("u") ? leray(sum) : sum;
    }
  }

  private static Field sampled(Grid grid, Term term) {
    Field[] parts =
        term.parts().stream()
            .map(
                part ->
                    grid.dimension() == 2
                        ? Field.of(grid, (x, y) -> part.at(x, y, 0))
                        : Field.of(grid, part::at))
            .toArray(Field[]::new);
    return parts.length == 1 ? parts[0] : Field.vector(parts);
  }

  private static void assertSlopes(long seed, Grid grid) {
    Generator generator = new Generator(seed, grid.dimension());
    Map<String, Field> start = new HashMap<>();
    Map<String, Term> slopes = new LinkedHashMap<>();
    generator.fields.forEach(
        (name, field) -> {
          start.put(name, sampled(grid, field));
          slopes.put(name, generator.rightSide(name));
        });
    String text =
        slopes.entrySet().stream()
            .map(slope -> "dt(" + slope.getKey() + ") = " + slope.getValue().text())
            .collect(Collectors.joining("\n"));

    Run run =
        Simulation.of(Equation.parse(text).dealiasedForDegree(3), start)
            .timeStep(STEP)
            .runUntil(STEP);

    slopes.forEach(
        (name, slope) -> {
          Field exact = sampled(grid, slope);
          Field found = run.field(name).minus(start.get(name)).dividedBy(STEP);
          assertThat(found.minus(exact).magnitude().max())
              .as("dt(%s) in%n%s", name, text)
              .isLessThan(1e-4 * (1 + exact.magnitude().max()));
        });
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void systemsOnAPlane(@ForAll long seed) {
    assertSlopes(seed, Grid.rectangle(16, 18));
  }

  @Property(tries = 4, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void systemsInSpace(@ForAll long seed) {
    assertSlopes(seed, Grid.cube(16));
  }

  /** The flux of the first advection is a product of the second. */
  @Tag("slow")
  @Test
  void advectionsThatShareAProductKeepBothTerms() {
    Grid grid = Grid.square(16);
    Equation equation =
        Equation.parse(
            "dt(u) = leray(-div(u*u)); dt(a) = lap(dot(curl(a), grad(dot(u, ex)))) - dot(u, grad(a))");
    Field a = Field.of(grid, (x, y) -> sin(x));
    Field u = Field.vector(grid, (x, y) -> sin(y), (x, y) -> 0);

    Run run = Simulation.of(equation, Map.of("u", u, "a", a)).timeStep(STEP).runUntil(STEP);

    assertThat(run.field("a").minus(a).dividedBy(STEP).values())
        .containsExactly(
            Field.of(grid, (x, y) -> cos(x) * (2 * cos(y) - sin(y))).values(), within(1e-6));
  }
}
