// The exception that Boustro throws.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>

namespace boustro {

/// A place in a source. Lines and columns count from 1, and are 0 where none applies.
struct Position {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
};

/// Bad input, a limit, or a fault of the system. `what()` is the whole diagnostic, ready to print:
/// `file:line:col: error: cause`, then the line, a caret and the remedy, where they exist.
class [[gnu::visibility("default")]] Error : public std::runtime_error {
 public:
  explicit Error(const std::string& cause) : Error("error: " + cause, cause, {}) {}
  Error(const std::string& diagnostic, std::string cause, Position position)
      : std::runtime_error(diagnostic), cause_(std::move(cause)), position_(std::move(position)) {}

  /// What is wrong, without the position.
  const std::string& cause() const { return cause_; }
  const Position& position() const { return position_; }

 private:
  std::string cause_;
  Position position_;
};

/// What a call throws once its Cancel is requested.
class [[gnu::visibility("default")]] Cancelled : public Error {
 public:
  Cancelled() : Error("the call was cancelled") {}
};

}  // namespace boustro
