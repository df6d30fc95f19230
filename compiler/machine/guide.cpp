#include "machine/guide.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "support/interner.hpp"

namespace boustro {
namespace {

// A set or a relation, by the numbers of its bits in a block.
using Elements = std::set<Value>;

// The sets and relations of the paper, straight from their definitions, for the cell in question.
class SourceTables {
 public:
  explicit SourceTables(const Machine& machine)
      : machine_(machine), n_(static_cast<Value>(machine.scheme.n)) {
    if (machine.has_l_tables()) {
      next_ = moves(identity(), left_end, Move::right);
    } else {
      next_.insert(machine.source.starts.begin(), machine.source.starts.end());
    }
  }

  void enter(Symbol symbol) {
    table_ = std::move(next_);
    closures_.clear();
    if (machine_.has_l_tables()) {
      Elements closure = identity();
      closure.merge(compose(moves(identity(), symbol, Move::left), table_));
      for (Value j = 1; j < 2 * n_; j *= 2) {
        closures_[j] = std::exchange(closure, compose(closure, closure));
      }
    }
    next_ =
        moves(machine_.has_l_tables() ? closures_.rbegin()->second : table_, symbol, Move::right);
  }

  // With `through`, the table is that of the prefix with the cell.
  const Elements& get(Relation relation, Value j, bool through) const {
    if (relation == Relation::table) {
      return through ? next_ : table_;
    }
    return relation == Relation::closure ? closures_.rbegin()->second : closures_.at(j);
  }

 private:
  Elements identity() const {
    Elements pairs;
    for (Value state = 0; state < n_; ++state) {
      pairs.insert(state * n_ + state);
    }
    return pairs;
  }

  Elements moves(const Elements& elements, Symbol symbol, Move wanted) const {
    Elements result;
    for (const Value element : elements) {
      machine_.for_each_move(static_cast<State>(element % n_), symbol,
                             [&](State target, Move move) {
                               if (move == wanted) {
                                 result.insert(element / n_ * n_ + static_cast<Value>(target));
                               }
                             });
    }
    return result;
  }

  Elements compose(const Elements& first, const Elements& second) const {
    Elements result;
    for (const Value pair : first) {
      const Value row = pair % n_ * n_;
      for (auto next = second.lower_bound(row); next != second.end() && *next < row + n_; ++next) {
        result.insert(pair / n_ * n_ + *next % n_);
      }
    }
    return result;
  }

  const Machine& machine_;
  Value n_;
  Elements table_;
  Elements next_;
  std::map<Value, Elements> closures_;  // S^j, for the powers of two
};

using Choices = std::vector<std::size_t>;

class Guide {
 public:
  Guide(const Machine& machine, Tape tape, Budget& budget)
      : interpreter_(machine, budget),
        tape_(tape),
        control_(interpreter_.start()),
        block_(static_cast<Value>(machine.scheme.block)),
        allowance_(budget, "following B") {
    if (!machine.has_closed_sets()) {
      tables_.emplace(machine).enter(tape[1].symbol);
    }
  }

  GuidedRun run(const std::function<void(const GuidedStep&)>& on_advance) {
    for (std::size_t frontier = 1;;) {
      const Event event = step(no_place);
      if (event == Event::accept || event == Event::reject) {
        return {event == Event::accept, steps_};
      }
      if (event == Event::witness) {
        if (follow_witness()) {
          return {true, steps_};
        }
      } else if (head_ > frontier) {
        frontier = head_;
        if (tables_) {
          tables_->enter(tape_[head_].symbol);
        }
        known_.clear();
        on_advance({head_, control_[current_count], steps_});
      }
    }
  }

 private:
  static constexpr std::uint32_t no_place = UINT32_MAX;

  static std::size_t moved(std::size_t head, Event event) {
    return head + (event == Event::moved_right ? 1 : 0) - (event == Event::moved_left ? 1 : 0);
  }

  Event step(std::uint32_t stop_at) {
    const Event event = interpreter_.run(control_, tape_[head_], stop_at);
    if (event == Event::abort) {
      throw Error("internal error: B aborted on the guided path");
    }
    steps_ += moved(head_, event) != head_ ? 1U : 0U;
    head_ = moved(head_, event);
    return event;
  }

  // Takes B through one proof, with the choices that make it succeed. Returns whether B has
  // accepted on the way.
  bool follow_witness() {
    const Instruction& witness = interpreter_.code()[control_.place++];
    const Choices choices =
        tables_ ? choices_for_element(*tables_, witness) : choices_for_proof(witness);
    auto choice = choices.begin();
    Event event = Event::choice;
    while (event != Event::witness && event != Event::accept) {
      event = step(witness.jump_target);
      if (event == Event::choice) {
        interpreter_.take(control_, tape_[head_], *choice++);
      }
    }
    return event == Event::accept;
  }

  // A proof is skipped only where there is none.
  Choices choices_for_proof(const Instruction& witness) {
    std::optional<Choices> choices = find_choices(witness, 1);
    return required(choices ? choices : find_choices(witness, 0));
  }

  static Choices required(const std::optional<Choices>& choices) {
    if (!choices) {
      throw Error("internal error: no simulation finds what the source's tables hold");
    }
    return *choices;
  }

  Choices choices_for_element(const SourceTables& tables, const Instruction& witness) {
    const bool through = control_[home] == 2 * block_;
    const Value j = witness.relation == Relation::bounded_closure ? control_[witness.other] : 0;
    const Elements& elements = tables.get(witness.relation, j, through);
    const auto wanted = elements.upper_bound(control_[witness.target]);
    if (wanted == elements.end()) {
      throw Error("internal error: B counts more elements than the source's table has");
    }
    // The choices are cached, as B repeats a simulation many times on one cell.
    const auto [known, is_new] = known_.try_emplace({&elements, witness.relation, *wanted});
    if (is_new) {
      known->second = required(find_choices(witness, *wanted));
    }
    return known->second;
  }

  // A breadth-first search of this one simulation, which has few configurations.
  std::optional<Choices> find_choices(const Instruction& witness, Value wanted) {
    struct Visit {
      Control control;
      std::size_t head, parent, option;
    };
    std::vector<Visit> visits = {{control_, head_, 0, 0}};
    Interner<std::uint64_t> seen;
    std::vector<std::uint64_t> words;
    for (std::size_t done = 0; done < visits.size(); ++done) {
      Visit visit = visits[done];
      const Event event = run_to_choice(visit.control, visit.head, witness.jump_target);
      const Cell cell = tape_[visit.head];
      if (event == Event::accept ||
          (event == Event::witness &&
           interpreter_.evaluate(witness.value, visit.control, cell) == wanted)) {
        Choices choices;
        for (std::size_t at = done; at != 0; at = visits[at].parent) {
          choices.push_back(visits[at].option);
        }
        return Choices(choices.rbegin(), choices.rend());
      }
      interpreter_.pack(visit.control, words);
      words.push_back(visit.head);
      const bool branches = event == Event::choice && seen.intern(words).is_new;
      for (std::size_t option = 0; branches && option < interpreter_.options(visit.control, cell);
           ++option) {
        visits.push_back({visit.control, visit.head, done, option});
        interpreter_.take(visits.back().control, cell, option);
      }
      allowance_.hold(footprint(visits) + seen.bytes());
    }
    return std::nullopt;
  }

  Event run_to_choice(Control& control, std::size_t& head, std::uint32_t stop_at) const {
    Event event = Event::moved_right;
    while (event == Event::moved_left || event == Event::moved_right) {
      event = interpreter_.run(control, tape_[head], stop_at);
      head = moved(head, event);
    }
    return event;
  }

  Interpreter interpreter_;
  Tape tape_;
  std::optional<SourceTables> tables_;  // for the paper's enumerations
  Control control_;
  Value block_;
  Allowance allowance_;
  std::size_t head_ = 1;
  std::uint64_t steps_ = 0;
  std::map<std::tuple<const Elements*, Relation, Value>, Choices> known_;
};

}  // namespace

GuidedRun run_guided(const Machine& machine, Tape tape, Budget& budget,
                     const std::function<void(const GuidedStep&)>& on_advance) {
  return Guide(machine, tape, budget).run(on_advance);
}

}  // namespace boustro
