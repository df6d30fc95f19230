#include "regex/quirks.hpp"

#include "regex/items.hpp"
#include "regex/one_way.hpp"

namespace boustro::regex {
namespace {

// Whether the parts, one after another, match the start of some text.
bool may_match(Syntax& syntax, std::vector<NodeId> parts, Budget& budget) {
  parts.push_back(syntax.anything());
  const NodeId root = syntax.sequence(parts);
  if (!syntax.rewrites()) {
    return !one_way_automaton(syntax, root, budget).finals().empty();
  }
  // For verdicts it is never wrong to follow a habit.
  std::size_t work = 1'000'000;
  const std::optional<NormalForm> small = small_one_way_automaton(syntax, root, work, budget);
  return !small || !small->finals().empty();
}

}  // namespace

bool rounds_give_back(Syntax& syntax, NodeId body, std::uint32_t rounds, Budget& budget) {
  if (rounds < 2 || syntax[body].children.empty()) {
    return false;
  }
  const NodeId firsts = syntax.repeat(syntax.atomic(body), {rounds, rounds});
  return may_match(syntax,
                   {syntax.anything(), syntax.look({false, true}, firsts),
                    syntax.repeat(body, {rounds, rounds})},
                   budget);
}

NodeId also_between_surrogates(const Scanner& scanner, Syntax& syntax, NodeId root,
                               Budget& budget) {
  const NodeId high = set_node(scanner, syntax, LetterSet(0xD800, 0xDBFF));
  const NodeId inside = syntax.sequence({syntax.anything(), high, root});
  const NodeId outside = syntax.sequence({syntax.anything(), syntax.character_boundary(), root});
  // The first test is the cheaper, and settles most patterns.
  const bool matters = may_match(syntax, {inside}, budget) &&
                       may_match(syntax, {syntax.look({false, true}, outside), inside}, budget);
  return matters ? syntax.sequence({syntax.repeat(high, {0, 1}), root}) : root;
}

}  // namespace boustro::regex
