// Numbers distinct sequences in order of arrival. Every exploration of a state space uses one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/base/bitset.hpp"
#include "support/work.hpp"

namespace boustro {

template <class T>
class Interner {
 public:
  struct Result {
    std::uint32_t id;
    bool is_new;
  };

  // `items` must not point into this interner. Adding invalidates the spans that it gave out.
  Result intern(std::span<const T> items) {
    if (++calls_ % 1024 == 0) {
      check_cancel();
    }
    const auto hash = static_cast<std::uint32_t>(runtime::hash_words(items.data(), items.size()));
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].id != no_id; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash == hash && std::ranges::equal((*this)[slots_[at].id], items)) {
        return {slots_[at].id, false};
      }
    }
    const auto id = static_cast<std::uint32_t>(size());
    slots_[at] = {id, hash};
    items_.insert(items_.end(), items.begin(), items.end());
    ends_.push_back(items_.size());
    if (2 * size() > slots_.size()) {
      grow();
    }
    return {id, true};
  }

  std::span<const T> operator[](std::size_t id) const {
    return std::span(items_).subspan(ends_[id], ends_[id + 1] - ends_[id]);
  }

  std::vector<T> copy(std::size_t id) const { return {(*this)[id].begin(), (*this)[id].end()}; }
  std::size_t size() const { return ends_.size() - 1; }
  std::size_t bytes() const { return footprint(items_) + footprint(ends_) + footprint(slots_); }
  const std::vector<T>& all_items() const { return items_; }

  void clear() {
    items_.clear();
    ends_.resize(1);
    slots_.assign(first_slots, Slot{});
  }

 private:
  static constexpr std::uint32_t no_id = UINT32_MAX;
  static constexpr std::size_t first_slots = 16;

  struct Slot {
    std::uint32_t id = no_id;
    std::uint32_t hash = 0;
  };

  void grow() {
    std::vector<Slot> grown(2 * slots_.size());
    for (const Slot& slot : slots_) {
      if (slot.id == no_id) {
        continue;
      }
      std::size_t at = slot.hash & (grown.size() - 1);
      while (grown[at].id != no_id) {
        at = (at + 1) & (grown.size() - 1);
      }
      grown[at] = slot;
    }
    slots_ = std::move(grown);
  }

  std::size_t calls_ = 0;
  std::vector<T> items_;
  std::vector<std::size_t> ends_ = {0};
  std::vector<Slot> slots_ = std::vector<Slot>(first_slots);
};

}  // namespace boustro
