// What a back end receives: the packed tables of one automaton, and why they have this form.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "runtime/tables.hpp"

namespace boustro {

// Tables for verdicts may forget what does not matter to them; tables for annotations may not.
enum class Purpose { verdicts, annotations };

class Plan {
 public:
  runtime::Tables tables;
  std::string reason;        // for the choice of engine
  std::size_t explored = 0;  // tables that the dfa engine found before minimisation

  // Keeps the array for as long as any copy of the plan lives.
  template <class T>
  runtime::Span<T> keep(std::vector<T> items) {
    bytes_ += items.size() * sizeof(T);
    const auto owned = own(std::make_shared<const std::vector<T>>(std::move(items)));
    return {owned->empty() ? nullptr : owned->data(), owned->size()};
  }

  template <class T>
  const T* own(std::shared_ptr<const T> object) {
    const T* address = object.get();
    storage_.push_back(std::move(object));
    return address;
  }

  std::size_t bytes() const { return bytes_; }

 private:
  std::vector<std::shared_ptr<const void>> storage_;
  std::size_t bytes_ = 0;
};

}  // namespace boustro
