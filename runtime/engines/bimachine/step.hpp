// Evaluates the gates of one pass on one cell. It visits only the live ones, so that is what a step
// costs where no cache helps.
#pragma once

#include "runtime/engines/bimachine/cache.hpp"
#include "runtime/engines/bimachine/record.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro::runtime {

class GateStep {
 public:
  static size_t bit_words(const Bimachine& record) { return 2 * words_for(record.most_gates); }
  static size_t list_words(const Bimachine& record) { return 3 * (size_t{record.most_gates} + 2); }

  GateStep(const Bimachine& record, const Circuit& circuit, u32 number, BimachineCache& cache)
      : record_(record),
        circuit_(circuit),
        pass_(record.passes[circuit.first_pass + number]),
        number_(number),
        gates_(record.gates.data + circuit.first_gate),
        live_(cache.bits.data),
        pending_(live_ + bit_words(record) / 2),
        reached_(cache.lists.data),
        state_(reached_ + list_words(record) / 3),
        cell_(state_ + list_words(record) / 3) {}

  // The results, as keys: the next state, and the cell's class with the notes for later passes.
  Span<u32> state() const { return {state_, state_size_}; }
  Span<u32> cell() const { return {cell_, cell_size_}; }
  // The first rule that holds at this position, or 0.
  u32 rule() const { return rule_; }

  Span<u32> starts() const {
    return {record_.seeds.data + pass_.first_start, pass_.end_start - pass_.first_start};
  }

  // Makes these gates the state, which must be sorted.
  void set_state(Span<u32> gates) {
    state_[0] = 2 * (circuit_.first_pass + number_);
    state_size_ = static_cast<size_t>(std::copy(gates.begin(), gates.end(), state_ + 1) - state_);
  }

  // A forward pass reads the cell's letter and then stands where its notes are. A backward pass
  // stands there first.
  void run(Span<u32> from, u32 letter_class, Span<u32> notes) {
    is_edge_ = letter_class == circuit_.classes;
    byte_ = is_edge_ ? 0 : record_.examples[circuit_.first_byte + letter_class];
    if (pass_.is_forward != 0) {
      read_letter(from);
    } else {
      add_all(from);
    }
    close(notes);
    take_notes(letter_class, notes);
    if (pass_.is_forward != 0) {
      add_reached(
          [&](u32 gate) { return gates_[gate].first_letter < gates_[gate + 1].first_wire; });
    } else {
      read_letter({reached_, reached_size_});
    }
    set_state({});
    drain([&](u32 gate) { state_[state_size_++] = gate; });
  }

 private:
  void add_all(Span<u32> gates) const {
    for (const u32 gate : gates) {
      set_bit(pending_, gate);
    }
  }

  template <class Keeps>
  void add_reached(Keeps keeps) const {
    for (const u32 gate : Span<u32>{reached_, reached_size_}) {
      pending_[gate / 64] |= u64{keeps(gate)} << (gate % 64);
    }
  }

  // Takes the pending gates, in order.
  template <class Visit>
  void drain(Visit visit) const {
    const size_t first = pass_.first_gate / 64;
    const size_t words = words_for(pass_.end_gate) - first;
    for_each_bit(pending_ + first, words,
                 [&](size_t bit) { visit(static_cast<u32>(64 * first + bit)); });
    clear_words(pending_ + first, words);
  }

  void read_letter(Span<u32> from) const {
    if (is_edge_) {
      return add_all(starts());
    }
    for (const u32 gate : from) {
      for (u32 at = gates_[gate].first_letter; at < gates_[gate + 1].first_wire; ++at) {
        const Wire& wire = record_.wires[at];
        pending_[wire.target / 64] |= u64{reads(wire)} << (wire.target % 64);
      }
    }
  }

  bool reads(const Wire& wire) const {
    return in_byte_set(record_.sets.data + wire.operand, byte_);
  }

  bool is_open(const Wire& wire) const {
    if (wire.kind == Wire::holds || wire.kind == Wire::fails) {
      return has_bit(live_, wire.operand) == (wire.kind == Wire::holds);
    }
    return wire.kind == Wire::empty || (!is_edge_ && reads(wire)) == (wire.kind == Wire::follows);
  }

  void reach(u32 gate) {
    if (!has_bit(live_, gate)) {
      set_bit(live_, gate);
      reached_[reached_size_++] = gate;
    }
  }

  // Follows the wires that read nothing. In this order, a gate is final before any wire tests it.
  void close(Span<u32> notes) {
    std::for_each(notes.begin(), notes.end(), [&](u32 gate) { set_bit(live_, gate); });
    add_all({record_.seeds.data + pass_.first_seed, pass_.first_start - pass_.first_seed});
    reached_size_ = 0;
    size_t done = 0;
    drain([&](u32 first) {
      for (reach(first); done < reached_size_; ++done) {
        const Gate& gate = gates_[reached_[done]];
        for (u32 at = gate.first_wire; at < gate.first_letter; ++at) {
          if (is_open(record_.wires[at])) {
            reach(record_.wires[at].target);
          }
        }
      }
    });
    clear_words(live_, words_for(pass_.end_gate));
  }

  void take_notes(u32 letter_class, Span<u32> earlier) {
    const auto is_noted = [&](u32 gate) {
      return gates_[gate].noted_until > number_;
    };
    rule_ = 0;
    if (number_ + 1 == circuit_.passes) {
      for (const u32 gate : Span<u32>{reached_, reached_size_}) {
        // 0 wraps round to the largest number.
        rule_ = std::min(rule_ - 1, gates_[gate].rule - 1) + 1;
      }
      return;
    }
    cell_[0] = 2 * (circuit_.first_pass + number_) + 1;
    cell_[1] = letter_class;
    cell_size_ = static_cast<size_t>(
        std::copy_if(earlier.begin(), earlier.end(), cell_ + 2, is_noted) - cell_);
    add_reached(is_noted);
    drain([&](u32 gate) { cell_[cell_size_++] = gate; });
  }

  const Bimachine& record_;
  const Circuit& circuit_;
  const Pass& pass_;
  u32 number_;
  const Gate* gates_;
  u64* live_;  // both sets are empty between steps
  u64* pending_;
  u32* reached_;
  u32* state_;
  u32* cell_;
  size_t reached_size_ = 0;
  size_t state_size_ = 0;
  size_t cell_size_ = 0;
  u32 rule_ = 0;
  u8 byte_ = 0;
  bool is_edge_ = false;
};

}  // namespace boustro::runtime
