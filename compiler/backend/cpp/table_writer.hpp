// Writes tables as C++ constants.
#pragma once

#include <fmt/format.h>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "backend/fields.hpp"
#include "plan/plan.hpp"

namespace boustro {

// Writes each distinct array once, under a name of its own, and the tables that point to them.
class TableWriter {
 public:
  std::string write(const runtime::Tables& tables, const std::string& name) {
    std::string fields;
    for_each_field(tables, [&](const auto& field) { fields += "\n  " + initializer(field) + ","; });
    return fmt::format("{}\ninline constexpr Tables {}_tables = {{{}\n}};\n",
                       std::exchange(arrays_, {}), name, fields);
  }

 private:
  static constexpr std::size_t line_width = 96;

  static std::string initializer(runtime::u8 number) { return std::to_string(number); }
  static std::string initializer(runtime::u16 number) { return std::to_string(number); }
  static std::string initializer(runtime::u32 number) { return std::to_string(number); }
  static std::string initializer(runtime::u64 word) { return fmt::format("{:#x}", word); }
  static std::string initializer(runtime::Engine engine) {
    return fmt::format("Engine::{}", engine_name(engine));
  }

  static std::string initializer(runtime::Update update) {
    constexpr std::array names = {"narrow", "wide", "closure"};
    return fmt::format("Update::{}", names.at(static_cast<std::size_t>(update)));
  }

  // Generated code always asks the processor.
  static std::string initializer(runtime::Isa /*isa*/) { return "Isa::detect"; }

  // Only tables in this process have pointers that are not arrays.
  template <class T>
  static std::string initializer(T* /*pointer*/) {
    return "nullptr";
  }

  std::string initializer(const runtime::Shelf& shelf) {
    if (shelf.slots == nullptr) {
      return "{}";
    }
    const auto [known, is_new] = shelves_.try_emplace(shelf.slots, shelves_.size());
    if (is_new) {
      arrays_ += fmt::format("\ninline void* shelf_{}[Shelf::size];\n", known->second);
    }
    return fmt::format("{{shelf_{}}}", known->second);
  }

  template <Record T>
  std::string initializer(const T& record) {
    const std::string fields = field_list(record);
    return fields == field_list(T{}) ? "{}" : "{" + fields + "}";
  }

  template <class T>
  std::string initializer(const runtime::Span<T>& items) {
    if (items.empty()) {
      return "{}";
    }
    const std::string contents = list(items);
    const auto [known, is_new] =
        names_.try_emplace({type_name<T>(), contents}, fmt::format("array_{}", names_.size()));
    if (is_new) {
      const char* alignment = items.size * sizeof(T) >= 64 ? "alignas(64) " : "";
      arrays_ += fmt::format("\n{}inline constexpr {} {}[] = {{{}\n}};\n", alignment,
                             type_name<T>(), known->second, contents);
    }
    return fmt::format("{{{}, {}}}", known->second, items.size);
  }

  template <class T>
  std::string field_list(const T& record) {
    std::vector<std::string> fields;
    for_each_field(record, [&](const auto& field) { fields.push_back(initializer(field)); });
    return fmt::format("{}", fmt::join(fields, ", "));
  }

  template <class T>
  static std::string type_name() {
    if constexpr (Record<T>) {
      return T::name;
    } else {
      return fmt::format("u{}", 8 * sizeof(T));
    }
  }

  template <class T>
  std::string item_text(const T& item) {
    if constexpr (Record<T>) {
      return initializer(item) + ",";
    } else {
      return sizeof(T) == 8 && item > 9 ? fmt::format("{:#x},", item) : fmt::format("{},", item);
    }
  }

  template <class T>
  std::string list(runtime::Span<T> items) {
    std::string text;
    std::size_t line_start = 0;
    for (const T& item : items) {
      const std::string next = item_text(item);
      if (text.empty() || text.size() - line_start + next.size() > line_width) {
        line_start = text.size();
        text += "\n  ";
      }
      text += next;
    }
    return text;
  }

  std::map<std::pair<std::string, std::string>, std::string> names_;  // by type and contents
  std::map<void**, std::size_t> shelves_;
  std::string arrays_;
};

}  // namespace boustro
