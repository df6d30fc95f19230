#include "plan/bit_streams/program.hpp"

#include <bit>

namespace boustro {

using runtime::u8;

StreamBuilder::Stream StreamBuilder::add(const Value& value) {
  const auto [entry, is_new] = numbers_.try_emplace(value, values_.size());
  if (is_new) {
    values_.push_back(value);
  }
  return entry->second;
}

StreamBuilder::Stream StreamBuilder::members(const ByteSet& bytes) {
  return bytes.none() ? zeros : add({.label = sets_.add(bytes), .starts_live = bytes['\n']});
}

StreamBuilder::Stream StreamBuilder::row_of(const ByteSet& bytes, std::size_t length) {
  if (length == 1) {
    return members(bytes);
  }
  // Two rows of this length cover the whole, and may overlap.
  const std::size_t half = std::bit_floor(length - 1);
  const Stream row = row_of(bytes, half);
  return advance(row, length - half, row, zeros);
}

StreamBuilder::Stream StreamBuilder::advance(Stream from, std::size_t shift, Stream set,
                                             Stream also) {
  if (from == zeros || set == zeros) {
    return also;
  }
  return add({from, set, also, shift, 0, values_[also].starts_live});
}

StreamBuilder::Stream StreamBuilder::loop(Stream from, Stream set) {
  if (from == zeros || set == zeros) {
    return from;
  }
  return add({from, set, zeros, 0, 0, values_[from].starts_live});
}

// By stream, the last one that needs it, or `zeros` if none does.
std::vector<StreamBuilder::Stream> StreamBuilder::last_uses(Stream result) const {
  std::vector<Stream> uses(result + 1, zeros);
  uses[result] = result + 1;
  for (Stream user = result; user > zeros; --user) {
    for (const Stream operand : {values_[user].from, values_[user].set, values_[user].also}) {
      if (uses[user] != zeros && operand != zeros) {
        uses[operand] = std::max(uses[operand], user);
      }
    }
  }
  return uses;
}

std::optional<StreamProgram> StreamBuilder::finish(Stream result) const {
  std::vector<Stream> uses = last_uses(result);
  StreamProgram program;
  std::vector<u8> slots(uses.size());
  std::size_t slot_count = 1;
  for (Stream stream = 1; stream <= result; ++stream) {
    if (uses[stream] != zeros && values_[stream].from == zeros) {
      program.sets.add(sets_[values_[stream].label]);
      slots[stream] = static_cast<u8>(slot_count++);
    }
  }
  std::vector<u8> free_slots;
  for (Stream stream = 1; stream <= result; ++stream) {
    const Value& value = values_[stream];
    if (uses[stream] == zeros || value.from == zeros) {
      continue;
    }
    if (free_slots.empty()) {
      free_slots.push_back(static_cast<u8>(slot_count++));
    }
    slots[stream] = free_slots.back();
    free_slots.pop_back();
    program.steps.push_back({slots[stream], slots[value.from], slots[value.set], slots[value.also],
                             static_cast<u8>(value.shift),
                             static_cast<u8>(values_[value.from].starts_live)});
    for (const Stream operand : {value.from, value.set, value.also}) {
      if (uses[operand] == stream) {
        free_slots.push_back(slots[operand]);
        uses[operand] = zeros;
      }
    }
  }
  const bool fits = slot_count <= runtime::most_stream_slots && !program.steps.empty() &&
                    program.steps.size() <= runtime::most_stream_steps;
  return fits ? std::optional(std::move(program)) : std::nullopt;
}

}  // namespace boustro
