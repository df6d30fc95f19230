// What a back end receives: a plan with the memory behind it, and why it has this engine.
#pragma once

#include <algorithm>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "runtime/plan/instance.hpp"
#include "support/options.hpp"

namespace boustro {

using runtime::Part;

// The groups of calls that have a plan each, as --calls names them.
enum class Call : std::uint8_t { recognize, lines, stream, classify, longest, annotate };

// Where a plan will run. Generated code should be small, and cannot call back into the compiler.
enum class Target : std::uint8_t { this_process, generated_code };

class Plan : public runtime::Plan {
 public:
  Engine engine = Engine::automatic;  // stays so if no engine can serve the call
  std::string reason;
  std::shared_ptr<const runtime::WordSearch> search;    // for the host, in this process
  std::shared_ptr<const runtime::TableStreams> tables;  // the same

  void add(Part part) { parts |= flag(part); }
  void add_if(bool is_used, Part part) { parts |= is_used ? flag(part) : 0; }

  // Keeps a copy of the array for as long as any copy of the plan lives. It starts on a cache line,
  // so that no vector load of a row spans two.
  template <class T>
  runtime::Span<T> keep(const std::vector<T>& items) {
    if (items.empty()) {
      return {};
    }
    constexpr std::align_val_t line{64};
    auto* copy = static_cast<T*>(operator new(items.size() * sizeof(T), line));
    storage_.emplace_back(copy, [](void* memory) { operator delete(memory, line); });
    std::ranges::copy(items, copy);
    bytes_ += items.size() * sizeof(T);
    return {copy, items.size()};
  }

  template <class Record>
  const Record* keep_record(const Record& record) {
    return static_cast<const Record*>(
        storage_.emplace_back(std::make_shared<Record>(record)).get());
  }

  std::size_t bytes() const { return bytes_; }

 private:
  std::vector<std::shared_ptr<const void>> storage_;
  std::size_t bytes_ = 0;
};

inline std::string engine_name(Engine engine) {
  return value_names<Engine>().at(static_cast<std::size_t>(engine));
}

}  // namespace boustro
