#include "machine/explicit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "machine/interpreter.hpp"
#include "support/interner.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

constexpr Node accept_node = ExplicitMachine::accept;
constexpr Node reject_node = ExplicitMachine::reject;
constexpr Node start_node = ExplicitMachine::start;

LimitError too_many_states(const Machine& machine, std::size_t max_states, const char* finding) {
  return LimitError(fmt::format(
      "B {} the limit of {} states, which --max-states sets; its variables bound them by {}. "
      "`machine --emit program` and the other engines have no such limit",
      finding, max_states, state_bound(machine)));
}

// An estimate: the sparsest sources that were measured reach about the square root of a large
// bound. A search up to a small limit is quick anyway.
bool is_hopeless(const Machine& machine, std::size_t max_states) {
  const double limit = static_cast<double>(std::max(max_states, std::size_t{1'000'000}));
  return std::sqrt(std::stod(state_bound(machine))) > limit;
}

class Explorer {
 public:
  explicit Explorer(const Machine& machine) : machine_(machine), interpreter_(machine) {
    for (const std::uint64_t verdict : {accept_node, reject_node}) {
      states_.intern(std::vector<std::uint64_t>{~verdict});
      graph_.close_node();
    }
    number(interpreter_.start());
  }

  Graph run(std::size_t max_states, Allowance& allowance) {
    // States that share a choice are found close together, so a small cache serves.
    const std::size_t most_precedents = std::min(max_states, limits::default_machine_states) / 50;
    for (Node state = start_node; state < states_.size(); ++state) {
      expand(interpreter_.unpack(states_[state]));
      if (states_.size() > max_states) {
        throw too_many_states(machine_, max_states, "passes");
      }
      if (precedents_.size() > most_precedents) {
        precedents_.clear();
        first_choices_.clear();
      }
      hold_memory(allowance);
    }
    return std::move(graph_);
  }

 private:
  // The first state to run into a choice, and what it read of the cell.
  struct Precedent {
    Node state;
    Reads reads;
  };

  // Memory may run out before the limit on states is reached, and the bound helps there too.
  void hold_memory(Allowance& allowance) const {
    try {
      allowance.hold(states_.bytes() + graph_.bytes() + first_choices_.bytes() +
                     footprint(precedents_));
    } catch (const LimitError& error) {
      throw LimitError(fmt::format("{}. That is after {} states; B's variables bound them by {}",
                                   error.cause(), states_.size(), state_bound(machine_)));
    }
  }

  Node number(Control control) {
    // Jumps do nothing, so moves that lead to one place give one state.
    while (interpreter_.code()[control.place].kind == Instruction::Kind::jump) {
      control.place = interpreter_.code()[control.place].jump_target;
    }
    interpreter_.pack(control, words_);
    return states_.intern(words_).id;
  }

  // hp rules out most cells for an endmarker: the left one ends the window's first block, and the
  // right one lies in the second, at or past the home position.
  void expand(const Control& control) {
    const auto classes = static_cast<Symbol>(machine_.source.classes.size());
    const auto block = static_cast<Value>(machine_.block);
    arcs_.clear();
    follow_letters(control, classes);
    if (control[hp] == block - 1) {
      follow(control, {left_end, false}, 2 * classes);
    }
    if (control[hp] >= std::max(block, control[home])) {
      follow(control, {right_end, false}, 2 * classes + 1);
    }
    sort_unique(arcs_);
    for (const Graph::Arc& arc : arcs_) {
      graph_.add_arc(arc.label, arc.target);
    }
    graph_.close_node();
  }

  // Most states are on their way somewhere, and act alike whatever the letter or the bit.
  void follow_letters(const Control& control, Symbol classes) {
    const bool reads_letter = follow_bits(control, 0);
    for (Symbol letter = 1; letter < classes; ++letter) {
      if (reads_letter) {
        follow_bits(control, letter);
      } else {
        copy_arcs(0, 2 * letter);
        copy_arcs(1, 2 * letter + 1);
      }
    }
  }

  // Returns whether the letter was read.
  bool follow_bits(const Control& control, Symbol letter) {
    const Reads reads = follow(control, {letter, false}, 2 * letter);
    if (reads.bit) {
      return follow(control, {letter, true}, 2 * letter + 1).letter || reads.letter;
    }
    copy_arcs(2 * letter, 2 * letter + 1);
    return reads.letter;
  }

  // The arcs so far are in the order of their symbols.
  void copy_arcs(Symbol from, Symbol to) {
    const std::size_t end = arcs_.size();
    for (std::size_t at = 0; at < end && ExplicitMachine::symbol_of(arcs_[at]) <= from; ++at) {
      if (ExplicitMachine::symbol_of(arcs_[at]) == from) {
        add_arc(to, ExplicitMachine::move_of(arcs_[at]), arcs_[at].target);
      }
    }
  }

  void add_arc(Symbol symbol, Move move, Node target) {
    arcs_.push_back({ExplicitMachine::label(symbol, move), target});
  }

  // Adds the arcs on one symbol. Many states run into one choice, and take the arcs of the first.
  Reads follow(Control control, Cell cell, Symbol symbol) {
    Reads reads;
    cell.reads = &reads;
    if (!advance(control, cell, symbol)) {
      return reads;
    }
    interpreter_.pack(control, words_);
    words_.push_back(symbol);
    const auto [id, is_new] = first_choices_.intern(words_);
    if (is_new) {
      follow_choices(control, cell, symbol);
      precedents_.push_back({static_cast<Node>(graph_.size()), reads});
      return reads;
    }
    const Precedent& precedent = precedents_[id];
    std::ranges::copy_if(graph_.arcs(precedent.state), std::back_inserter(arcs_),
                         [&](Graph::Arc arc) { return ExplicitMachine::symbol_of(arc) == symbol; });
    return {reads.letter || precedent.reads.letter, reads.bit || precedent.reads.bit};
  }

  // Follows every sequence of choices up to its move or verdict.
  void follow_choices(const Control& first, Cell cell, Symbol symbol) {
    choices_.clear();
    pending_.assign(1, first);
    while (!pending_.empty()) {
      const Control choice = pending_.back();
      pending_.pop_back();
      const std::size_t options = interpreter_.options(choice, cell);
      for (std::size_t option = 0; option < options; ++option) {
        Control chosen = choice;
        interpreter_.take(chosen, cell, option);
        if (advance(chosen, cell, symbol) && is_new_choice(chosen)) {
          pending_.push_back(chosen);
        }
      }
    }
  }

  bool is_new_choice(const Control& choice) {
    interpreter_.pack(choice, words_);
    return choices_.intern(words_).is_new;
  }

  // Runs to a move or a verdict, and adds its arc. Returns whether a choice came first.
  bool advance(Control& control, Cell cell, Symbol symbol) {
    const Event event = interpreter_.run(control, cell);
    if (event == Event::moved_left || event == Event::moved_right) {
      add_arc(symbol, event == Event::moved_left ? Move::left : Move::right, number(control));
    } else if ((event == Event::accept || event == Event::reject) && cell.symbol == right_end) {
      add_arc(symbol, Move::stay, event == Event::accept ? accept_node : reject_node);
    }
    return event == Event::choice;
  }

  const Machine& machine_;
  Interpreter interpreter_;
  Interner<std::uint64_t> states_;
  Interner<std::uint64_t> first_choices_;  // each with its symbol
  std::vector<Precedent> precedents_;
  Interner<std::uint64_t> choices_;
  std::vector<Control> pending_;
  std::vector<std::uint64_t> words_;
  std::vector<Graph::Arc> arcs_;
  Graph graph_;
};

}  // namespace

ExplicitMachine make_explicit(const Machine& machine, std::size_t max_states, Budget& budget) {
  if (is_hopeless(machine, max_states)) {
    throw too_many_states(machine, max_states, "has no hope of fitting");
  }
  Allowance allowance(budget, "listing the states of B");
  Graph graph = Explorer(machine).run(max_states, allowance);
  const std::size_t reachable = graph.size();
  // The verdicts count as starts, so that both stay even if one is never reached.
  graph = graph.quotient(useful_nodes(graph, std::array{accept_node, reject_node, start_node},
                                      std::array{accept_node, reject_node}));
  allowance.hold(graph.bytes());
  std::vector<std::uint32_t> colours = {accept_node, reject_node};
  colours.resize(graph.size(), start_node);
  // Classes are numbered by their first nodes, so the verdicts and the start keep their numbers.
  graph = graph.quotient(bisimulation_classes(graph, colours, budget));
  return {std::move(graph), machine.source.classes.size(), reachable};
}

}  // namespace boustro
