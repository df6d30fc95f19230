// Anchors and word boundaries. Each is written as lookarounds, so the translation knows no others.
#include "regex/items.hpp"

namespace boustro::regex {
namespace {

NodeId line_edge(const Scanner& scanner, Syntax& syntax, bool begin) {
  const Dialect& dialect = scanner.dialect();
  if (const LetterSet& ends = unicode_set(dialect.line_ends); ends != LetterSet('\n')) {
    return syntax.choice(
        {syntax.text_edge(begin), syntax.look({begin, false}, set_node(scanner, syntax, ends))});
  }
  if (begin && !dialect.last_lf_starts_line) {
    const NodeId after_lf = syntax.look({true, false}, syntax.bytes(LetterSet('\n')));
    const NodeId goes_on = syntax.look({false, false}, syntax.any_byte());
    return syntax.choice({syntax.text_edge(true), syntax.sequence({after_lf, goes_on})});
  }
  return syntax.line_edge(begin);
}

NodeId anchor(const Scanner& scanner, Syntax& syntax, bool begin) {
  if (scanner.flags().multiline) {
    return line_edge(scanner, syntax, begin);
  }
  return !begin && scanner.dialect().dollar_skips_last_lf ? syntax.before_last_lf()
                                                          : syntax.text_edge(begin);
}

// Where a word letter stands on just the sides given.
NodeId between(const Scanner& scanner, Syntax& syntax, bool before, bool after) {
  const Dialect& dialect = scanner.dialect();
  const LetterSet letters =
      signed_class(scanner, scanner.named_class("b").value_or(LetterSet()), false,
                   dialect.folds_the_text ? dialect.folding : Folding::none);
  const NodeId word = set_node(scanner, syntax, letters);
  return syntax.sequence({syntax.look({true, !before}, word), syntax.look({false, !after}, word)});
}

NodeId no_word_boundary(const Scanner& scanner, Syntax& syntax) {
  std::vector<NodeId> parts = {syntax.choice(
      {between(scanner, syntax, true, true), between(scanner, syntax, false, false)})};
  if (!scanner.dialect().searches_by_bytes && !scanner.reads_bytes()) {
    parts.push_back(syntax.character_boundary());
  }
  if (scanner.dialect().empty_text_has_no_edge) {
    const NodeId any = syntax.any_byte();
    parts.push_back(syntax.choice({syntax.look({true, false}, any), syntax.look({}, any)}));
  }
  return syntax.sequence(parts);
}

std::optional<NodeId> take_word_assertion(Scanner& scanner, Syntax& syntax) {
  if (scanner.take(R"(\b)", Feature::anchors)) {
    return word_boundary(scanner, syntax);
  }
  if (scanner.take(R"(\B)", Feature::anchors)) {
    return no_word_boundary(scanner, syntax);
  }
  if (scanner.take(R"(\<)", Feature::gnu_edges) || scanner.take("[[:<:]]", Feature::bsd_edges)) {
    return between(scanner, syntax, false, true);
  }
  if (scanner.take(R"(\>)", Feature::gnu_edges) || scanner.take("[[:>:]]", Feature::bsd_edges)) {
    return between(scanner, syntax, true, false);
  }
  return std::nullopt;
}

}  // namespace

NodeId word_boundary(const Scanner& scanner, Syntax& syntax) {
  return syntax.choice(
      {between(scanner, syntax, true, false), between(scanner, syntax, false, true)});
}

std::optional<NodeId> take_assertion(Scanner& scanner, Syntax& syntax) {
  if (scanner.take("^", Feature::anchors)) {
    return anchor(scanner, syntax, true);
  }
  if (scanner.take("$", Feature::anchors)) {
    return anchor(scanner, syntax, false);
  }
  // \G is where the search began, and \K only moves the start of the match that is reported.
  if (scanner.take(R"(\A)", Feature::text_edges) || scanner.take(R"(\`)", Feature::gnu_edges) ||
      scanner.take(R"(\G)", Feature::match_start)) {
    return syntax.text_edge(true);
  }
  if (scanner.take(R"(\K)", Feature::match_start)) {
    return syntax.sequence({});
  }
  if (scanner.take(R"(\z)", Feature::text_edges) || scanner.take(R"(\')", Feature::gnu_edges)) {
    return syntax.text_edge(false);
  }
  if (scanner.take(R"(\Z)", Feature::capital_z)) {
    return scanner.dialect().capital_z_skips_last_lf ? syntax.before_last_lf()
                                                     : syntax.text_edge(false);
  }
  return take_word_assertion(scanner, syntax);
}

}  // namespace boustro::regex
