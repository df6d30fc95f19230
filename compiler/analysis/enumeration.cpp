// For each length, a depth-first search of the deterministic automaton. A one-way source tells in
// advance which states can finish in exactly so many more letters, so the search never goes astray.
// For other sources it searches only the lengths that have a word, and remembers where it has
// failed.
#include "analysis/enumeration.hpp"

#include <algorithm>
#include <set>

#include "algorithms/lazy_dfa.hpp"
#include "algorithms/limited.hpp"
#include "algorithms/one_way_form.hpp"
#include "analysis/short_words.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

struct LetterRange {
  LetterSet::Range letters;
  Symbol symbol;
};

std::vector<LetterRange> ranges_in_order(const LanguageForm& source) {
  std::vector<LetterRange> ranges;
  for (Symbol symbol = 0; symbol < source.classes.size(); ++symbol) {
    for (const LetterSet::Range& range : source.classes[symbol].ranges()) {
      ranges.push_back({range, symbol});
    }
  }
  std::ranges::sort(ranges, {}, [](const LetterRange& range) { return range.letters.first; });
  return ranges;
}

SymbolAutomaton searchable_form(const LanguageForm& source, Budget& budget) {
  const SymbolAutomaton reduced = reduce(source.moves, budget);
  return quick_one_way_form(reduced, budget).value_or(reduced);
}

class Enumeration {
 public:
  Enumeration(const LanguageForm& source, bool complement, Budget& budget)
      : automaton_(searchable_form(source, budget)),
        complement_(complement),
        foresees_(automaton_.is_one_way() && !complement),
        ranges_(ranges_in_order(source)),
        backward_(automaton_.right.reversed()),
        dfa_(automaton_),
        allowance_(budget, "listing the words") {}

  // Takes the lengths from 0 in order. False if no word has this length or a greater one.
  bool prepare(std::size_t length) {
    if (!foresees_) {
      layer_ = length == 0 ? std::vector{dfa_.start()} : next_layer();
      return !is_exhausted(length);
    }
    std::vector<State> states = length == 0 ? automaton_.finals() : predecessors(finishing_.back());
    stored_bytes_ += sizeof(std::vector<State>) + footprint(states);
    finishing_.push_back(std::move(states));
    hold_memory();
    return !finishing_.back().empty();
  }

  // Stops when `visit` returns false.
  void search(std::size_t length, const std::function<bool(const std::vector<Letter>&)>& visit) {
    std::vector<Letter> word;
    std::vector<Step> path;
    const auto is_wanted = [&](State state) {
      return dfa_.accepts(state) != complement_;
    };
    if (foresees_ ? may_finish(dfa_.start(), length) : std::ranges::any_of(layer_, is_wanted)) {
      path.push_back({dfa_.start()});
    }
    while (!path.empty()) {
      word.resize(path.size() - 1);
      const std::size_t left = length - word.size();
      if (left == 0) {
        ++found_;
        if (!visit(word)) {
          return;
        }
        path.pop_back();
      } else if (const std::optional<State> next = advance(path.back(), left)) {
        word.push_back(path.back().letter++);
        path.push_back({*next, found_});
      } else {
        note_failure(path.back(), left);
        path.pop_back();
      }
    }
  }

 private:
  struct Step {
    State state;
    std::size_t found_before = SIZE_MAX;
    std::size_t range = 0;
    Letter letter = 0;  // the next to try
  };

  // The states from which one letter leads to any of these, in order.
  std::vector<State> predecessors(std::span<const State> targets) const {
    std::vector<State> states;
    for (const State target : targets) {
      for (const Graph::Arc& arc : backward_.arcs(target)) {
        if (arc.label < automaton_.classes) {
          states.push_back(arc.target);
        }
      }
    }
    spend(8 * states.size());
    sort_unique(states);
    return states;
  }

  std::vector<State> next_layer() {
    std::vector<State> states;
    for (const State state : layer_) {
      const std::vector<Graph::Arc>& arcs = dfa_.arcs(state);
      std::ranges::transform(arcs, std::back_inserter(states), &Graph::Arc::target);
      if (arcs.size() < automaton_.classes) {
        states.push_back(LazyDfa::dead);
      }
      spend(8 * (1 + arcs.size()));
      hold_memory();
    }
    sort_unique(states);
    return states;
  }

  // Moves on to the step's next letter that may lead to a word, and gives the state after it.
  std::optional<State> advance(Step& step, std::size_t left) {
    for (; step.range < ranges_.size(); ++step.range) {
      const auto& [letters, symbol] = ranges_[step.range];
      step.letter = std::max(step.letter, letters.first);
      spend(4);
      const State next = dfa_.next(step.state, symbol);
      if (step.letter <= letters.last && may_finish(next, left - 1)) {
        hold_memory();
        return next;
      }
    }
    return std::nullopt;
  }

  bool may_finish(State state, std::size_t left) const {
    if (foresees_) {
      return std::ranges::any_of(dfa_.entries(state), [&](State member) {
        return std::ranges::binary_search(finishing_[left], member);
      });
    }
    return left == 0 ? dfa_.accepts(state) != complement_ : !failures_.contains({state, left});
  }

  void note_failure(const Step& step, std::size_t left) {
    constexpr std::size_t bytes_per_failure = 64;
    if (!foresees_ && step.found_before == found_) {
      failures_.emplace(step.state, left);
      stored_bytes_ += bytes_per_failure;
    }
  }

  // A longer word would have a cycle to cut out. So once as many lengths in a row have had no word
  // as the search has met states, and those lead to no others, none will follow.
  bool is_exhausted(std::size_t length) {
    if (found_ != found_at_last_length_) {
      found_at_last_length_ = found_;
      first_empty_length_ = length;
    }
    return length > first_empty_length_ + dfa_.size();
  }

  void hold_memory() { allowance_.hold(dfa_.bytes() + stored_bytes_); }

  SymbolAutomaton automaton_;
  bool complement_;
  bool foresees_;
  std::vector<LetterRange> ranges_;
  Graph backward_;
  LazyDfa dfa_;
  std::vector<std::vector<State>> finishing_;  // by the number of letters that are left
  std::vector<State> layer_;                   // the states that words of this length lead to
  std::set<std::pair<State, std::size_t>> failures_;
  std::size_t found_ = 0;
  std::size_t found_at_last_length_ = 0;
  std::size_t first_empty_length_ = 0;
  std::size_t stored_bytes_ = 0;
  Allowance allowance_;
};

// Passes words on until there are enough.
class Listing {
 public:
  Listing(WordLimits limits, const std::function<void(const std::string&)>& visit, Budget& budget)
      : limits_(limits), visit_(visit), budget_(budget) {}

  std::size_t count() const { return count_; }
  bool wants(std::size_t length) const {
    return count_ < limits_.count && length <= limits_.length;
  }

  void add(const LanguageForm& source, bool complement, std::size_t least_length) {
    Enumeration enumeration(source, complement, budget_);
    // The limit is on the work from one word to the next.
    std::optional<WorkMeter> meter(std::in_place, budget_, "finding the next word");
    for (std::size_t length = 0; wants(length) && enumeration.prepare(length); ++length) {
      enumeration.search(length, [&](const std::vector<Letter>& word) {
        if (length < least_length) {
          return false;
        }
        visit_(source.alphabet.spell(word));
        meter.emplace(budget_, "finding the next word");
        return ++count_ < limits_.count;
      });
    }
  }

  // Returns the first length that it has left, because there are enough or the search was too long.
  std::size_t add_by_search(const LimitedSearch& search, bool complement) {
    std::size_t length = 0;
    for (std::size_t work_left = 2 * patient_work; wants(length); ++length) {
      const std::optional<LanguageForm> words =
          words_by_search(search, complement, length, length, work_left, budget_);
      if (!words) {
        break;
      }
      add(*words, false, length);
    }
    return length;
  }

 private:
  WordLimits limits_;
  const std::function<void(const std::string&)>& visit_;
  Budget& budget_;
  std::size_t count_ = 0;
};

}  // namespace

std::size_t for_each_word(const model::Automaton& source, bool complement, WordLimits limits,
                          const std::function<void(const std::string&)>& visit, Budget& budget) {
  Listing listing(limits, visit, budget);
  if (OrTooLarge<LanguageForm> form = language_form(source, patient_work, budget)) {
    listing.add(*form, complement, 0);
    return listing.count();
  }
  const std::size_t length = listing.add_by_search(*LimitedSearch::of(source, budget), complement);
  if (listing.wants(length)) {
    listing.add(language_form(source, budget), complement, length);
  }
  return listing.count();
}

}  // namespace boustro
