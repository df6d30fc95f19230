#include "support/limits.hpp"
#include "support/effort.hpp"
#include "support/work.hpp"

#include <fmt/core.h>

#include <array>

namespace boustro {

std::string format_bytes(std::size_t bytes) {
  constexpr std::array units = {"bytes", "KiB", "MiB", "GiB", "TiB"};
  auto amount = static_cast<double>(bytes);
  std::size_t unit = 0;
  for (; amount >= 1024 && unit + 1 < units.size(); ++unit) {
    amount /= 1024;
  }
  return fmt::format("{:.4g} {}", amount, units.at(unit));
}

void check_two_way_limit(std::size_t states) {
  if (states > limits::two_way_states) {
    throw LimitError(
        fmt::format("the automaton has more than {} states, the limit for a two-way one",
                    limits::two_way_states));
  }
}

void Budget::check_states(std::size_t states) const {
  if (states > most_states_) {
    throw LimitError(
        fmt::format("the automaton has more than {} states, the limit for a one-way one; "
                    "--max-source-states raises it",
                    most_states_));
  }
}

std::string TooLarge::describe() const {
  switch (measure) {
    case states:
      return fmt::format("passes the limit of {} states", limit);
    case entries:
      return fmt::format("passes the limit of {} table entries", limit);
    case memory:
      return "needs more than the memory limit of " + format_bytes(limit);
    default:
      return "takes too long";
  }
}

LimitError TooLarge::error(const std::string& subject) const {
  constexpr std::array remedies = {"; --max-source-states raises it", "", "",
                                   "; --max-memory raises it"};
  return LimitError(subject + " " + describe() + remedies.at(measure));
}

Allowance::Allowance(Budget& budget, const char* stage)
    : budget_(budget), stage_(stage), outer_stage_(budget.stage_.exchange(stage)) {}

Allowance::~Allowance() {
  budget_.used_ -= held_;
  budget_.stage_ = outer_stage_;
}

void Allowance::hold(std::size_t bytes) {
  check_cancel();
  if (bytes == held_) {
    return;
  }
  const std::size_t others = budget_.used() - held_;
  if (bytes > budget_.limit() || others + bytes > budget_.limit()) {
    throw TooLarge{TooLarge::memory, budget_.limit()}.error(stage_);
  }
  budget_.used_ += bytes - held_;
  held_ = bytes;
}

}  // namespace boustro
