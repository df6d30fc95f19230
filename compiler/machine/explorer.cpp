#include "machine/explorer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/interner.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

class Explorer {
 public:
  Explorer(const Machine& machine, const Interpreter& interpreter, ExplicitMachine& table)
      : machine_(machine), interpreter_(interpreter), table_(table), graph_(table.graph) {
    for (const std::uint64_t verdict : {ExplicitMachine::accept, ExplicitMachine::reject}) {
      states_.intern(std::vector<std::uint64_t>{~verdict});
      graph_.close_node();
    }
    number(interpreter_.start());
  }

  bool run(std::size_t max_states, Allowance& allowance) {
    // States that share a choice are found close together, so a small cache serves.
    const std::size_t most_cached = std::min(max_states, Options().max_states) / 50;
    for (Node state = ExplicitMachine::start; state < states_.size(); ++state) {
      expand(interpreter_.unpack(states_[state]));
      if (states_.size() > max_states) {
        return false;
      }
      if (first_visits_.size() > most_cached) {
        first_visits_.clear();
        first_choices_.clear();
      }
      hold_memory(allowance);
    }
    return true;
  }

 private:
  // The first state that reached a nondeterministic choice, and what it read of the cell.
  struct FirstVisit {
    Node state;
    Reads reads;
  };

  // Memory may run out before the limit on states is reached, and the bound helps there too.
  void hold_memory(Allowance& allowance) const {
    // Most states of a compact B survive merging, so the memory to write them out is held now.
    const std::size_t later_bytes = machine_.has_closed_sets() ? 600 * states_.size() : 0;
    try {
      allowance.hold(later_bytes + states_.bytes() + graph_.bytes() + first_choices_.bytes() +
                     footprint(first_visits_));
    } catch (const LimitError& error) {
      throw LimitError(fmt::format("{}. That is after {} states; B's variables bound them by {}",
                                   error.cause(), states_.size(), machine_.scheme.bound()));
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
    const auto block = static_cast<Value>(machine_.scheme.block);
    arcs_.clear();
    follow_letters(control, classes);
    const bool roams = interpreter_.roams(control);
    if (roams || control[hp] == block - 1) {
      follow(control, {left_end, 0}, table_.symbol(left_end));
    }
    if (roams ||
        control[hp] >= std::max(block, machine_.scheme.program.home_base + control[home])) {
      follow(control, {right_end, 0}, table_.symbol(right_end));
    }
    sort_unique(arcs_);
    for (const Graph::Arc& arc : arcs_) {
      graph_.add_arc(arc.label, arc.target);
    }
    graph_.close_node();
  }

  // Most states only move the head, and have the same arcs for every letter and bit.
  void follow_letters(const Control& control, Symbol classes) {
    const bool reads_letter = follow_guesses(control, 0);
    const std::size_t first_letters = arcs_.size();
    for (Symbol letter = 1; letter < classes; ++letter) {
      if (reads_letter) {
        follow_guesses(control, letter);
      } else {
        copy_arcs(0, first_letters, table_.symbol(letter, 0));
      }
    }
  }

  // Adds the moves on a letter for each of its guesses. Returns whether B looked at the letter.
  bool follow_guesses(const Control& control, Symbol letter) {
    const std::size_t first = arcs_.size();
    Reads reads = follow(control, {letter, 0}, table_.symbol(letter, 0));
    const std::size_t end = arcs_.size();
    if (reads.bit) {
      for (std::uint32_t guess = 1; guess < table_.guesses(); ++guess) {
        reads.letter =
            follow(control, {letter, guess}, table_.symbol(letter, guess)).letter || reads.letter;
      }
    } else if (table_.guess_bits == 1) {
      copy_arcs(first, end, 1);
    } else {
      copy_arcs(first, end, table_.guesses());
      arcs_.erase(arcs_.begin() + static_cast<std::ptrdiff_t>(first),
                  arcs_.begin() + static_cast<std::ptrdiff_t>(end));
    }
    return reads.letter;
  }

  // Adds some of the arcs again, for the symbols that come this much later.
  void copy_arcs(std::size_t first, std::size_t end, Symbol distance) {
    for (std::size_t at = first; at < end; ++at) {
      add_arc(ExplicitMachine::symbol_of(arcs_[at]) + distance, ExplicitMachine::move_of(arcs_[at]),
              arcs_[at].target);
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
      first_visits_.push_back({static_cast<Node>(graph_.size()), reads});
      return reads;
    }
    const FirstVisit& first = first_visits_[id];
    const Symbol any = symbol + (cell.symbol < left_end && table_.guess_bits > 1
                                     ? table_.guesses() - static_cast<Symbol>(cell.guess)
                                     : 0);
    for (const Graph::Arc& arc : graph_.arcs(first.state)) {
      if (ExplicitMachine::symbol_of(arc) == symbol || ExplicitMachine::symbol_of(arc) == any) {
        add_arc(symbol, ExplicitMachine::move_of(arc), arc.target);
      }
    }
    return {reads.letter || first.reads.letter, reads.bit || first.reads.bit};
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
      add_arc(symbol, Move::stay,
              event == Event::accept ? ExplicitMachine::accept : ExplicitMachine::reject);
    }
    return event == Event::choice;
  }

  const Machine& machine_;
  const Interpreter& interpreter_;
  const ExplicitMachine& table_;
  Graph& graph_;
  Interner<std::uint64_t> states_;
  Interner<std::uint64_t> first_choices_;  // each with its symbol
  std::vector<FirstVisit> first_visits_;
  Interner<std::uint64_t> choices_;
  std::vector<Control> pending_;
  std::vector<std::uint64_t> words_;
  std::vector<Graph::Arc> arcs_;
};

}  // namespace

bool explore(const Machine& machine, const Interpreter& interpreter, std::size_t max_states,
             ExplicitMachine& table, Budget& budget) {
  Allowance allowance(budget, "listing the states of B");
  return Explorer(machine, interpreter, table).run(max_states, allowance);
}

}  // namespace boustro
