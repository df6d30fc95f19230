// What lies behind the library's handles.
#pragma once

#include "boustro/boustro.hpp"
#include "driver/compilation.hpp"

namespace boustro {

struct Automaton::Data {
  std::string name;
  Source source;
  ReadOptions options;  // only its limits, and `bytes`, which `convert` writes by
  std::vector<std::string> warnings = {};

  // What `contains` compiles at its first call.
  struct Membership {
    ForkSafeMutex mutex;
    std::optional<Recognizer> recognizer;
  };
  std::shared_ptr<Membership> membership = std::make_shared<Membership>();
};

struct Access {
  using AutomatonData = Automaton::Data;
  using RecognizerData = Recognizer::Data;

  static Automaton wrap(AutomatonData data) {
    return Automaton(std::make_shared<const AutomatonData>(std::move(data)));
  }
  static Recognizer wrap(std::shared_ptr<RecognizerData> data) {
    return Recognizer(std::move(data));
  }
  static const AutomatonData& unwrap(const Automaton& automaton) { return *automaton.data_; }
};

// Throws what is being handled as one of the library's own exceptions.
[[noreturn]] void throw_as_error();

// Every call of the library runs its work through this.
template <class Work>
[[gnu::always_inline]] inline auto guarded(const Cancel& cancel, Work work) try {
  if (!cancel) {
    return work();
  }
  const CancelScope scope(cancel);
  return work();
} catch (...) {
  throw_as_error();
}

// The same for work that has a budget.
template <class AnyOptions, class Work>
auto with_budget(const AnyOptions& options, Work work) {
  return guarded(options.cancel, [&] {
    Budget budget(options.max_memory, options.max_source_states);
    return work(budget);
  });
}

// The same under an automaton's own limits. The work gets its states and moves too.
template <class Work>
auto with_model(const Automaton& automaton, const Cancel& cancel, Work work) {
  const Access::AutomatonData& data = Access::unwrap(automaton);
  return guarded(cancel, [&] {
    Budget budget(data.options.max_memory, data.options.max_source_states);
    return work(data.source.automaton(budget), budget);
  });
}

}  // namespace boustro
