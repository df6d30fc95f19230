#include "plan/bimachine/pack.hpp"

#include "plan/alphabet.hpp"
#include "plan/cost_model.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u8;
using runtime::Wire;

template <class T>
u32 size_of(const std::vector<T>& items) {
  return static_cast<u32>(items.size());
}

class Packer {
 public:
  void add(const Circuit& circuit) {
    const u32 first_byte = size_of(class_of_);
    const u32 classes = add_classes(circuit.sets);
    circuits_.push_back({circuit.rule, size_of(passes_), size_of(circuit.passes), size_of(gates_),
                         first_byte, classes});
    for (u32 number = 0; number < circuit.passes.size(); ++number) {
      add_pass(circuit, number, classes + 1);
    }
    for (runtime::Gate gate : circuit.gates) {
      gate.first_wire += size_of(wires_);
      gate.first_letter += size_of(wires_);
      gates_.push_back(gate);
    }
    add_wires(circuit);
    record_.most_gates = std::max(record_.most_gates, size_of(circuit.gates));
  }

  runtime::Bimachine finish(Plan& plan) {
    record_.circuits = plan.keep(circuits_);
    record_.passes = plan.keep(passes_);
    record_.gates = plan.keep(gates_);
    record_.wires = plan.keep(wires_);
    record_.seeds = plan.keep(seeds_);
    record_.sets = pack_byte_sets(plan, sets_.all());
    record_.class_of = plan.keep(class_of_);
    record_.examples = plan.keep(examples_);
    return record_;
  }

 private:
  // Returns how many classes of bytes the sets make.
  u32 add_classes(const std::vector<ByteSet>& sets) {
    const std::vector<u8> classes = byte_classes(sets);
    const std::size_t first = class_of_.size();
    class_of_.insert(class_of_.end(), classes.begin(), classes.end());
    examples_.resize(class_of_.size());
    for (std::size_t byte = 0; byte < classes.size(); ++byte) {
      examples_[first + classes[byte]] = static_cast<u8>(byte);
    }
    return std::ranges::max(classes) + 1U;
  }

  // Each note may double the kinds of cell, but few of those occur.
  void add_pass(const Circuit& circuit, u32 number, u32 letters) {
    constexpr u32 most_columns = 512;
    const Circuit::Pass& pass = circuit.passes[number];
    const u32 first_gate = number == 0 ? 0 : circuit.passes[number - 1].end_gate;
    u32 columns = letters;
    for (const runtime::Gate& gate : std::span(circuit.gates).first(first_gate)) {
      columns = gate.noted_until >= number ? std::min(2 * columns, most_columns) : columns;
    }
    const u32 first_seed = size_of(seeds_);
    seeds_.insert(seeds_.end(), pass.seeds.begin(), pass.seeds.end());
    const u32 first_start = size_of(seeds_);
    seeds_.insert(seeds_.end(), pass.starts.begin(), pass.starts.end());
    passes_.push_back({pass.is_forward ? 1U : 0U, columns, first_gate, pass.end_gate, first_seed,
                       first_start, size_of(seeds_)});
  }

  void add_wires(const Circuit& circuit) {
    std::vector<u32> places;
    places.reserve(circuit.sets.size());
    for (const ByteSet& set : circuit.sets) {
      places.push_back(static_cast<u32>(sets_.add(set) * runtime::byte_set_size));
    }
    for (Wire wire : circuit.wires) {
      wire.operand = wire.kind >= Wire::follows ? places[wire.operand] : wire.operand;
      wires_.push_back(wire);
    }
  }

  runtime::Bimachine record_;
  std::vector<runtime::Circuit> circuits_;
  std::vector<runtime::Pass> passes_;
  std::vector<runtime::Gate> gates_;
  std::vector<Wire> wires_;
  std::vector<u32> seeds_;
  ByteSets sets_;
  std::vector<u8> class_of_;
  std::vector<u8> examples_;
};

}  // namespace

bool keeps_whole_word(std::span<const Circuit> circuits) {
  return !std::ranges::all_of(circuits,
                              [](const Circuit& circuit) { return circuit.horizon.has_value(); });
}

void pack_bimachine(Plan& plan, std::span<const Circuit> circuits, std::size_t memory_limit) {
  Packer packer;
  std::size_t horizon = 0;
  for (const Circuit& circuit : circuits) {
    check_cancel();
    packer.add(circuit);
    horizon = std::max(horizon, circuit.horizon.value_or(runtime::Bimachine::unbounded));
  }
  runtime::Bimachine record = packer.finish(plan);
  record.horizon = static_cast<u32>(horizon);
  record.cache_bytes = static_cast<u32>(cost::cache_bytes(memory_limit));
  record.most_kept = memory_limit;
  plan.bimachine = plan.keep_record(record);
  plan.add(Part::bimachine);
}

}  // namespace boustro
