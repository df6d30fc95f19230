// Builds a straight-line program of bit streams. Equal streams are computed once, and a slot is
// used again when its stream is no longer needed.
#pragma once

#include <map>
#include <optional>

#include "automata/rule_automaton.hpp"
#include "runtime/engines/bit_streams/record.hpp"

namespace boustro {

struct StreamProgram {
  ByteSets sets;
  std::vector<runtime::StreamStep> steps;
  bool only_ascii = false;
};

class StreamBuilder {
 public:
  using Stream = std::size_t;
  static constexpr Stream zeros = 0;
  static constexpr std::size_t longest_shift = 63;

  // The text counts as following a line end.
  Stream members(const ByteSet& bytes);
  // The ends of `length` members in a row. It doubles shorter rows, so it takes log(length) steps.
  Stream row_of(const ByteSet& bytes, std::size_t length);
  // As in runtime::StreamStep.
  Stream advance(Stream from, std::size_t shift, Stream set, Stream also);
  Stream loop(Stream from, Stream set);

  // Gives each stream a slot. Gives nothing if the program passes the kernel's limits.
  std::optional<StreamProgram> finish(Stream result) const;

 private:
  struct Value {
    Stream from = zeros;  // zeros for the stream of a set
    Stream set = zeros;
    Stream also = zeros;
    std::size_t shift = 0;
    std::uint32_t label = 0;  // of a set
    bool starts_live = false;
    auto operator<=>(const Value&) const = default;
  };

  Stream add(const Value& value);
  std::vector<Stream> last_uses(Stream result) const;

  ByteSets sets_;
  std::vector<Value> values_ = {{}};
  std::map<Value, Stream> numbers_;
};

}  // namespace boustro
