// The limits on what we compile, and the one memory budget that all passes draw on.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <string>
#include <vector>

#include "boustro/error.hpp"
#include "boustro/options.hpp"

namespace boustro {

namespace limits {
constexpr std::size_t source_bytes = std::size_t{256} << 20;
constexpr std::size_t two_way_states = 4096;
constexpr std::size_t rules = 1'000'000;
constexpr std::size_t letter_classes = 256;    // in a normal form
constexpr std::size_t limited_classes = 4096;  // in a source that writes or guesses
constexpr std::size_t language_classes = 65536;
constexpr std::size_t bit_variables = 20;
constexpr std::size_t written_pattern_bytes = std::size_t{1} << 20;
constexpr std::size_t regex_nesting = 1000;
constexpr std::size_t regex_repeat = 65535;
constexpr std::size_t guess_bits = 64;
constexpr std::size_t listed_guess_bits = 12;
}  // namespace limits

// The source is well formed, and passes a limit.
class LimitError : public Error {
 public:
  using Error::Error;
};

std::string format_bytes(std::size_t bytes);

void check_two_way_limit(std::size_t states);

// Another thread may read `used` and `stage`, to show progress.
class Budget {
 public:
  explicit Budget(std::size_t limit, std::size_t most_states = ReadOptions().max_source_states)
      : limit_(limit), most_states_(most_states) {}

  // The limit on the states of a one-way automaton, with a check that throws LimitError.
  std::size_t most_states() const { return most_states_; }
  void check_states(std::size_t states) const;
  void allow_states(std::size_t states) { most_states_ = std::max(most_states_, states); }

  std::size_t limit() const { return limit_; }
  std::size_t used() const { return used_.load(std::memory_order_relaxed); }
  std::size_t left() const { return limit_ - used(); }
  const char* stage() const { return stage_.load(std::memory_order_relaxed); }

 private:
  friend class Allowance;
  std::size_t limit_;
  std::size_t most_states_;
  std::atomic<std::size_t> used_ = 0;
  std::atomic<const char*> stage_ = nullptr;
};

// One pass's share of the budget, returned when the pass ends.
class Allowance {
 public:
  // `stage` is a literal that completes "… needs more than the memory limit".
  Allowance(Budget& budget, const char* stage);
  Allowance(const Allowance&) = delete;
  Allowance& operator=(const Allowance&) = delete;
  ~Allowance();

  // Sets or raises the bytes that this stage holds. Both throw LimitError past the limit.
  void hold(std::size_t bytes);
  void add(std::size_t bytes) { hold(held_ + bytes); }

 private:
  Budget& budget_;
  const char* stage_;
  const char* outer_stage_;
  std::size_t held_ = 0;
};

// What a growing vector may need at its next step, when the old and the new copy both exist.
template <class T>
std::size_t footprint(const std::vector<T>& items) {
  return items.capacity() * sizeof(T) + items.size() * sizeof(T);
}

}  // namespace boustro
