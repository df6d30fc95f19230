// What a back end receives: the packed tables of one automaton, and why they have this form.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "runtime/plan/plan.hpp"

namespace boustro {

// Tables for verdicts may forget what does not matter to them; tables for annotations may not.
// Tables for rules tell which rule of a set holds.
enum class Purpose { verdicts, annotations, rules };

inline const char* engine_name(runtime::Engine engine) {
  constexpr std::array names = {"dfa", "lazy", "bits", "machine", "sparse", "walk"};
  return names.at(static_cast<std::size_t>(engine));
}

class Plan {
 public:
  runtime::Tables tables;
  std::string reason;  // for the choice of engine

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

  template <class T>
  const T* own(std::shared_ptr<const T> object) {
    const T* address = object.get();
    storage_.push_back(std::move(object));
    return address;
  }

  // Makes room for an engine's caches. `release` frees one when the last copy of the plan dies.
  void add_shelf(void (*release)(void* cache)) {
    using Slots = std::array<void*, runtime::Shelf::size>;
    const std::shared_ptr<Slots> shelf(new Slots{}, [release](Slots* slots) {
      std::ranges::for_each(*slots, release);
      delete slots;
    });
    tables.shelf.slots = shelf->data();
    storage_.push_back(shelf);
  }

  std::size_t bytes() const { return bytes_; }

 private:
  std::vector<std::shared_ptr<const void>> storage_;
  std::size_t bytes_ = 0;
};

}  // namespace boustro
