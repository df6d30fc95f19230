// For passes that may explode. The caller says how much effort the result is worth, and "too large"
// is an answer like any other, since another strategy can often do without the result.
#pragma once

#include <string>
#include <variant>

#include "support/limits.hpp"

namespace boustro {

// Work counts simple steps.
struct Effort {
  std::size_t states = SIZE_MAX;
  std::size_t work = SIZE_MAX;
};

// The limit that a pass has met.
struct TooLarge {
  enum Measure : std::uint8_t { states, entries, work, memory };

  Measure measure = work;
  std::size_t limit = 0;

  // Completes a sentence, as in "… passes the limit of 9 states".
  std::string describe() const;
  LimitError error(const std::string& subject) const;
};

template <class T>
class OrTooLarge {
 public:
  OrTooLarge(T value) : result_(std::move(value)) {}
  OrTooLarge(TooLarge why) : result_(why) {}

  explicit operator bool() const { return result_.index() == 0; }
  T& operator*() { return std::get<T>(result_); }
  T* operator->() { return &std::get<T>(result_); }
  TooLarge why() const { return std::get<TooLarge>(result_); }

  // For a caller that has no other way. `subject` says what was being done.
  T required(const std::string& subject) && {
    if (!*this) {
      throw why().error(subject);
    }
    return std::move(**this);
  }

 private:
  std::variant<T, TooLarge> result_;
};

}  // namespace boustro
