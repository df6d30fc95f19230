#include "machine/local_check.hpp"

#include <algorithm>

namespace boustro {
namespace {

using Set = std::uint32_t;

// The checks on a cell are numbered: 2p for the moves left into state p, and 2p + 1 for those
// right. A check has three states. It visits the neighbour and, if that is an endmarker, verifies
// on its return that p's moves from there come back into T. Then it resumes with the next check.
class LocalCheck {
 public:
  explicit LocalCheck(const NormalForm& source)
      : source_(source),
        checks_(static_cast<Node>(2 * source.size())),
        table_{{}, source.classes.size(), std::max<std::size_t>(source.size(), 1)} {
    std::ranges::for_each(source.starts, [&](State start) { starts_ |= 1U << start; });
    std::ranges::for_each(source.finals(), [&](State final) { finals_ |= 1U << final; });
  }

  ExplicitMachine run(Allowance& allowance) {
    table_.graph.close_node();
    table_.graph.close_node();
    add_state(rejects_empty_word(),
              [&](Symbol letter, Set set) { return go_on(0, letter, set, starts_); });
    for (Node check = 0; check <= checks_; ++check) {
      add_state(check == 0, [&](Symbol letter, Set set) { return go_on(check, letter, set, 0); });
      if (check < checks_) {
        add_visit(check);
        const Set bounces = targets(1U << check / 2, end_of(check), opposite(check));
        add_state(false,
                  [&](Symbol letter, Set set) { return go_on(check + 1, letter, set, bounces); });
      }
      allowance.hold(table_.graph.bytes());
    }
    return std::move(table_);
  }

 private:
  using Action = std::optional<std::pair<Move, Node>>;

  static Node resume(Node check) { return ExplicitMachine::start + 1 + 3 * check; }
  static Node visit(Node check) { return resume(check) + 1; }
  static Node verify(Node check) { return resume(check) + 2; }
  static Move direction(Node check) { return check % 2 == 0 ? Move::left : Move::right; }
  static Move opposite(Node check) { return direction(check + 1); }
  static Symbol end_of(Node check) { return check % 2 == 0 ? left_end : right_end; }

  Set targets(Set from, Symbol symbol, Move move) const {
    Set found = 0;
    for (State state = 0; state < source_.size(); ++state) {
      for (const Edge& edge : source_.edges[state]) {
        found |= (from >> state & 1) != 0 && edge.move == move && edge.symbols[symbol]
                     ? 1U << edge.to
                     : 0;
      }
    }
    return found;
  }

  bool rejects_empty_word() const {
    Set reached = starts_;
    for (std::size_t round = 0; round < source_.size(); ++round) {
      reached |= targets(targets(reached, right_end, Move::left), left_end, Move::right);
    }
    return (reached & finals_) == 0;
  }

  // Starts the first check from this one on that the cell needs, or else moves to the next cell.
  Action go_on(Node first, Symbol letter, Set set, Set required) const {
    if ((required & ~set) != 0) {
      return std::nullopt;
    }
    const std::array entered = {targets(set, letter, Move::left),
                                targets(set, letter, Move::right)};
    for (Node check = first; check < checks_; ++check) {
      if ((entered.at(check % 2) >> check / 2 & 1) != 0) {
        return {{direction(check), visit(check)}};
      }
    }
    return {{Move::right, resume(0)}};
  }

  template <class Act>
  void add_letters(Act act) {
    for (Symbol letter = 0; letter < table_.classes; ++letter) {
      for (Set set = 0; set < table_.guesses(); ++set) {
        if (const Action action = act(letter, set)) {
          add_arc(table_.symbol(letter, set), action->first, action->second);
        }
      }
    }
  }

  template <class Act>
  void add_state(bool ends, Act act) {
    add_letters(act);
    if (ends) {
      add_arc(table_.symbol(right_end), Move::stay, ExplicitMachine::reject);
    }
    table_.graph.close_node();
  }

  void add_visit(Node check) {
    const Set state = 1U << check / 2;
    add_letters([&](Symbol /*letter*/, Set set) {
      return (set & state) != 0 ? Action({opposite(check), resume(check + 1)}) : std::nullopt;
    });
    if (end_of(check) == left_end || (state & finals_) == 0) {
      add_arc(table_.symbol(end_of(check)), opposite(check), verify(check));
    }
    table_.graph.close_node();
  }

  void add_arc(Symbol symbol, Move move, Node target) {
    table_.graph.add_arc(ExplicitMachine::label(symbol, move), target);
  }

  const NormalForm& source_;
  Node checks_;
  ExplicitMachine table_;
  Set starts_ = 0;
  Set finals_ = 0;
};

}  // namespace

ExplicitMachine local_check(const NormalForm& source, Budget& budget) {
  check_listed_guesses(source.size());
  Allowance allowance(budget, "listing the deterministic machine");
  ExplicitMachine table = LocalCheck(source).run(allowance);
  reduce(table, budget);
  return table;
}

}  // namespace boustro
