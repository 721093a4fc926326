package org.dyngal.plot.internal.draw;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Translates a label (plain text, Unicode symbols and {@code $LaTeX$} parts) into one formula. */
final class Latex {
  private static final Pattern FORMULA = Pattern.compile("(?<!\\\\)\\$((?:\\\\.|[^$\\\\])++)\\$");
  private static final Pattern COMMAND = Pattern.compile("\\\\[a-zA-Z]+ ?");
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᐟ";
  private static final String RAISED = "0123456789+-()ni/";
  private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼ";
  private static final String LOWERED = "0123456789+-()aeoxhklmnpstij";

  /** By the combining character. */
  private static final Map<Character, String> ACCENTS =
      Map.of(
          (char) 0x300,
          "\\grave",
          (char) 0x301,
          "\\acute",
          (char) 0x304,
          "\\bar",
          (char) 0x306,
          "\\breve",
          (char) 0x308,
          "\\ddot",
          (char) 0x342,
          "\\tilde");

  /** Symbols that mean the same in text and in a formula. */
  private static final Map<Character, String> SYMBOLS =
      withAccentedGreek(
          table(
              """
          α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta
          ϑ\\vartheta ι\\iota κ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho σ\\sigma
          ς\\varsigma τ\\tau υ\\upsilon φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta
          ∆\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega
          Α\\mathrm{A} Β\\mathrm{B} Ε\\mathrm{E} Ζ\\mathrm{Z} Η\\mathrm{H} Ι\\mathrm{I}
          Κ\\mathrm{K} Μ\\mathrm{M} Ν\\mathrm{N} Ο\\mathrm{O} Ρ\\mathrm{P} Τ\\mathrm{T}
          Χ\\mathrm{X} −- ×\\times ·\\cdot ⋅\\cdot ±\\pm ≤\\leq ≥\\geq ≠\\neq ≈\\approx ∼\\sim
          ∝\\propto ∞\\infty ∂\\partial ∇\\nabla ‖\\Vert ⟨\\langle ⟩\\rangle →\\rightarrow
          ←\\leftarrow ∈\\in ∫\\int ∑\\sum √\\surd ℓ\\ell …\\ldots °{}^\\circ ′{}^\\prime
          ½\\frac{1}{2} ¼\\frac{1}{4} ¾\\frac{3}{4} ⅓\\frac{1}{3} ⅔\\frac{2}{3} ≪\\ll ≫\\gg
          ⊥\\perp ∥\\parallel ≡\\equiv ϱ\\varrho ϖ\\varpi ϰ\\varkappa ϝ\\digamma
          """));

  /** Characters that LaTeX would act on, or that its text font lacks. */
  private static final Map<Character, String> LITERALS =
      table(
          """
          \\\\backslash {\\lbrace }\\rbrace $\\$ %\\% &\\& #\\# _\\_ ~\\sim <<  >> |\\vert
          ^{}^\\wedge -\\text{-} '\\textapos ’\\textapos ‘\\text{`} "\\textapos\\textapos
          ”\\textapos\\textapos “\\text{``} –\\textendash —\\textemdash @@ *\\ast
          """);

  private Latex() {}

  static String of(String label) {
    String source = Normalizer.normalize(label, Normalizer.Form.NFC);
    StringBuilder latex = new StringBuilder();
    Matcher formula = FORMULA.matcher(source);
    int done = 0;
    while (formula.find()) {
      appendText(latex, source.substring(done, formula.start()));
      requireWellFormed(label, formula.group(1));
      latex.append('{');
      appendFormula(latex, formula.group(1));
      latex.append('}');
      done = formula.end();
    }
    appendText(latex, source.substring(done));
    return latex.toString();
  }

  /** The label with Unicode signs for the commands that have one, and no dollars or braces. */
  static String plain(String label) {
    return FORMULA
        .matcher(label)
        .replaceAll(formula -> Matcher.quoteReplacement(plainFormula(formula.group(1))))
        .replace("\\$", "$");
  }

  private static String plainFormula(String formula) {
    return COMMAND
        .matcher(formula.replace("\\|", "‖").replace('-', '−'))
        .replaceAll(command -> sign(command.group().strip()))
        .replaceAll("[{}\\\\]", "");
  }

  private static String sign(String command) {
    return SYMBOLS.entrySet().stream()
        .filter(symbol -> symbol.getValue().equals(command))
        .map(Map.Entry::getKey)
        .min(Character::compare)
        .map(String::valueOf)
        .orElse(command.matches("\\\\(math|text).*") ? "" : command.substring(1));
  }

  static IllegalArgumentException broken(String label, String cause, @Nullable Throwable origin) {
    return new IllegalArgumentException(
        "The LaTeX in the label \""
            + label
            + "\" cannot be typeset: "
            + cause.strip().replaceAll("\\s+", " ")
            + ". In Java each backslash is typed twice, as in \"$\\\\omega_{\\\\max}$\";"
            + " a plain dollar sign is \"\\\\$\".",
        origin);
  }

  /** JLaTeXMath lets these two mistakes through and draws something else. */
  private static void requireWellFormed(String label, String formula) {
    if (formula.chars().anyMatch(Character::isISOControl)) {
      throw broken(label, "Java read a single backslash as a tab or line break", null);
    }
    int depth = 0;
    for (char c : formula.replaceAll("\\\\.", "").toCharArray()) {
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (depth < 0) {
        break;
      }
    }
    if (depth != 0) {
      throw broken(label, "its braces { } do not match", null);
    }
  }

  private static void appendFormula(StringBuilder latex, String formula) {
    int i = 0;
    while (i < formula.length()) {
      int next = appendScript(latex, formula, i, "");
      if (next == i) {
        char c = formula.charAt(next++);
        // An unescaped % would silently comment out the rest of the label.
        boolean percent = c == '%' && (i == 0 || formula.charAt(i - 1) != '\\');
        String symbol = percent ? "\\%" : SYMBOLS.get(c);
        latex.append(symbol == null ? String.valueOf(c) : symbol + " ");
      }
      i = next;
    }
  }

  private static void appendText(StringBuilder latex, String escaped) {
    String text = escaped.replace("\\$", "$");
    int i = 0;
    while (i < text.length()) {
      int next = appendScript(latex, text, i, "{}");
      if (next > i) {
        i = next;
        continue;
      }
      while (next < text.length() && isOrdinary(text.charAt(next))) {
        next++;
      }
      if (next > i) {
        latex.append("\\text{").append(text, i, next).append('}');
      } else {
        char c = text.charAt(next++);
        String symbol = SYMBOLS.getOrDefault(c, LITERALS.get(c));
        boolean blank = Character.isSpaceChar(c) || Character.isISOControl(c);
        // As an ordinary atom a sign gets no mathematical spacing, which would split "0.5".
        latex.append(
            blank ? "\\ " : "\\mathord{" + (symbol == null ? "\\text{" + c + "}" : symbol) + "}");
      }
      i = next;
    }
  }

  private static boolean isOrdinary(char c) {
    return (c > 127 || Character.isLetterOrDigit(c))
        && !SYMBOLS.containsKey(c)
        && !LITERALS.containsKey(c)
        && !Character.isSpaceChar(c)
        && !Character.isISOControl(c)
        && SUPERSCRIPTS.indexOf(c) < 0
        && SUBSCRIPTS.indexOf(c) < 0;
  }

  /** Translates a run of raised or lowered characters, if one starts here, and returns its end. */
  private static int appendScript(StringBuilder latex, String text, int start, String base) {
    boolean raised = SUPERSCRIPTS.indexOf(text.charAt(start)) >= 0;
    String from = raised ? SUPERSCRIPTS : SUBSCRIPTS;
    StringBuilder script = new StringBuilder();
    int end = start;
    while (end < text.length() && from.indexOf(text.charAt(end)) >= 0) {
      script.append((raised ? RAISED : LOWERED).charAt(from.indexOf(text.charAt(end++))));
    }
    if (end > start) {
      latex.append(base).append(raised ? "^{" : "_{").append(script).append('}');
    }
    return end;
  }

  private static Map<Character, String> table(String entries) {
    Map<Character, String> table = new HashMap<>();
    Pattern.compile("\\s+")
        .splitAsStream(entries.strip())
        .forEach(entry -> table.put(entry.charAt(0), entry.substring(1)));
    return Map.copyOf(table);
  }

  /** Adds each Greek letter with accents, as a mathematical letter under them. */
  private static Map<Character, String> withAccentedGreek(Map<Character, String> symbols) {
    Map<Character, String> all = new HashMap<>(symbols);
    for (char c = 0x370; c < 0x2000; c++) {
      String parts = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFD);
      String letter = symbols.get(parts.charAt(0));
      for (int i = 1; i < parts.length() && letter != null; i++) {
        String accent = ACCENTS.get(parts.charAt(i));
        letter = accent == null ? null : accent + "{" + letter + "}";
      }
      if (letter != null && parts.length() > 1) {
        all.put(c, letter);
      }
    }
    return Map.copyOf(all);
  }
}
