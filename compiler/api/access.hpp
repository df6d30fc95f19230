// What lies behind the library's handles.
#pragma once

#include "boustro/boustro.hpp"
#include "driver/compilation.hpp"

namespace boustro {

struct Automaton::Data {
  std::string name;
  Source source;
  std::size_t max_memory;
  std::vector<std::string> warnings;
  bool bytes = false;  // how it was read, and so how `convert` writes it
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
    Budget budget(options.max_memory);
    return work(budget);
  });
}

}  // namespace boustro
