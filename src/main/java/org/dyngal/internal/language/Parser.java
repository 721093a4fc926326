package org.dyngal.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.dyngal.internal.language.Syntax.Statement;

/**
 * Reads the grammar, by recursive descent.
 *
 * <pre>
 * statement = (name | "dt" "(" name ")") "=" relation
 * relation  = sum {comparison sum}
 * sum       = product {("+" | "-") product}
 * product   = signed {("*" | "/") signed}
 * signed    = ("+" | "-") signed | operand ["^" signed]
 * operand   = number | name | name "(" relation {"," relation} ")" | "(" relation ")"
 * </pre>
 */
public final class Parser {
  private static final int MOST_BRACKETS = 50;

  /** Signs and powers nest too. This leaves room for two of them at each level of brackets. */
  private static final int DEEPEST = 4 * MOST_BRACKETS;

  private final List<Token> tokens;
  private int next;
  private int depth;
  private int brackets;

  private Parser(String text) {
    tokens = Lexer.tokens(text);
  }

  /** The definitions and equations of a text. */
  public static List<Statement> statements(String text) {
    Parser parser = new Parser(text);
    List<Statement> statements = new ArrayList<>();
    while (parser.next < parser.tokens.size() && parser.peek().kind() != Token.Kind.END) {
      statements.add(parser.statement());
    }
    return List.copyOf(statements);
  }

  /** The values that a start or a boundary gives. */
  public static List<Syntax.Assignment> assignments(String text) {
    Parser parser = new Parser(text);
    List<Syntax.Assignment> assignments = new ArrayList<>();
    while (parser.next < parser.tokens.size() && parser.peek().kind() != Token.Kind.END) {
      assignments.add(parser.assignment());
    }
    return List.copyOf(assignments);
  }

  /** A text that is one expression. */
  public static Syntax expression(String text) {
    Parser parser = new Parser(text);
    Syntax expression = parser.relation();
    parser.finishStatement();
    if (parser.next < parser.tokens.size()) {
      throw parser.peek().refusal("One expression is expected, and this starts another.");
    }
    return expression;
  }

  private Syntax.Assignment assignment() {
    Token name = take();
    int axis = List.of("dx", "dy").indexOf(name.text());
    boolean derived = axis >= 0 && accept("(");
    name = derived ? take() : name;
    if (name.kind() != Token.Kind.NAME || (derived && !accept(")")) || !accept("=")) {
      throw name.refusal(
          "Each statement gives one value, as in u = sin(x), or at a boundary one derivative, as in dx(u) = 0. Put a semicolon between two.");
    }
    Syntax value = relation();
    finishStatement();
    return new Syntax.Assignment(name, derived ? axis : -1, value);
  }

  private Statement statement() {
    String form = "A line is either an equation, dt(u) = …, or a definition, psi = ….";
    Token name = take();
    boolean evolves = name.text().equals("dt") && accept("(");
    if (evolves) {
      name = take();
    }
    if (name.kind() != Token.Kind.NAME) {
      throw name.refusal(form);
    }
    if (evolves && !accept(")")) {
      throw peek().refusal("dt takes the name of one field, as in dt(u).");
    }
    if (!accept("=")) {
      throw peek()
          .refusal(
              evolves
                  ? "dt("
                      + name.text()
                      + ") stands alone on the left. Move every other term to the right of =."
                  : form);
    }
    Syntax value = relation();
    finishStatement();
    return new Statement(name, evolves, value);
  }

  private void finishStatement() {
    Token token = take();
    if (token.kind() != Token.Kind.END) {
      throw token.refusal(
          token.is(")")
              ? "This bracket closes nothing. Remove it, or add its \"(\"."
              : token.is("=")
                  ? "A line has one \"=\". Does the line above end in an operator?"
                  : token.is(",")
                      ? "A comma stands only between a function's arguments. Write a decimal as 0.5."
                      : "An operator is missing before " + token + ". Write a product with *.");
    }
  }

  private Syntax relation() {
    return chain(Token::compares, this::sum);
  }

  private Syntax sum() {
    return chain(token -> token.is("+") || token.is("-"), this::product);
  }

  private Syntax product() {
    return chain(token -> token.is("*") || token.is("/"), this::signed);
  }

  private Syntax chain(Predicate<Token> joins, Supplier<Syntax> operand) {
    List<Token> operators = new ArrayList<>();
    List<Syntax> operands = new ArrayList<>(List.of(operand.get()));
    while (joins.test(peek())) {
      operators.add(take());
      operands.add(operand.get());
    }
    return operators.isEmpty() ? operands.get(0) : new Syntax.Chain(operators, operands);
  }

  private Syntax signed() {
    if (++depth > DEEPEST) {
      throw peek().refusal("This nests over " + DEEPEST + " deep. Give inner parts a name.");
    }
    Token first = peek();
    Syntax result;
    if (accept("-")) {
      result = new Syntax.Negation(first, List.of(signed()));
    } else if (accept("+")) {
      result = signed();
    } else {
      result = operand();
      if (peek().is("^")) {
        result = new Syntax.Chain(List.of(take()), List.of(result, signed()));
      }
    }
    depth--;
    return result;
  }

  private Syntax operand() {
    Token token = take();
    if (token.kind() == Token.Kind.NUMBER) {
      return new Syntax.Literal(token);
    }
    if (token.is("(")) {
      open(token);
      Syntax inner = relation();
      close(token);
      return inner;
    }
    if (token.kind() != Token.Kind.NAME) {
      throw token.refusal("A number, a name or \"(\" is missing before " + token + ".");
    }
    Token bracket = peek();
    if (!accept("(")) {
      return new Syntax.Name(token);
    }
    open(bracket);
    List<Syntax> arguments = new ArrayList<>();
    do {
      arguments.add(relation());
    } while (accept(","));
    close(bracket);
    return new Syntax.Call(token, arguments);
  }

  private void open(Token bracket) {
    if (++brackets > MOST_BRACKETS) {
      throw bracket.refusal(
          "Brackets nest over " + MOST_BRACKETS + " deep here. Give inner parts a name.");
    }
  }

  private void close(Token opening) {
    if (accept(")")) {
      brackets--;
      return;
    }
    boolean sameLine = opening.source().lastIndexOf('\n', peek().start()) < opening.start();
    if (sameLine && peek().kind() != Token.Kind.END && !peek().is("=")) {
      throw peek()
          .refusal(
              "An operator or \")\" is missing before " + peek() + ". Write a product with *.");
    }
    throw opening.refusal("This bracket is never closed. Add its \")\".");
  }

  private Token peek() {
    return tokens.get(Math.min(next, tokens.size() - 1));
  }

  private Token take() {
    Token token = peek();
    next++;
    return token;
  }

  private boolean accept(String sign) {
    boolean found = peek().is(sign);
    next += found ? 1 : 0;
    return found;
  }
}
