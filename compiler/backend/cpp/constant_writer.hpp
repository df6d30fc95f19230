// Writes plans as C++ constants.
#pragma once

#include <cxxabi.h>
#include <fmt/format.h>

#include <cstring>
#include <map>
#include <memory>
#include <ranges>
#include <string>
#include <typeinfo>
#include <vector>

#include "backend/fields.hpp"

namespace boustro {

// Writes each distinct array and record once, under a name of its own, before those that point to
// it.
class ConstantWriter {
 public:
  // Returns the name.
  template <Record T>
  std::string define(const T& record) {
    return name_of(type_name<T>(), "", wrapped(fields_of(record)));
  }

  const std::string& text() const { return text_; }

 private:
  std::string name_of(const std::string& type, std::string_view brackets,
                      const std::string& contents) {
    const auto [known, is_new] = names_.try_emplace(
        {type, contents},
        fmt::format("{}_{}", brackets.empty() ? "record" : "array", names_.size()));
    if (is_new) {
      // No vector load of a row then spans two cache lines.
      const char* alignment = !brackets.empty() && contents.size() > 32 ? "alignas(64) " : "";
      text_ += fmt::format("\n{}inline constexpr {} {}{} = {{{}\n}};\n", alignment, type,
                           known->second, brackets, contents);
    }
    return known->second;
  }

  template <std::integral T>
  static std::string initializer(T number) {
    return sizeof(T) == 8 && number > 9 ? fmt::format("{:#x}", number) : std::to_string(number);
  }

  template <Record T>
  std::string initializer(const T& record) {
    const std::vector<std::string> fields = fields_of(record);
    return fields == fields_of(T{}) ? "{}" : fmt::format("{{{}}}", fmt::join(fields, ", "));
  }

  template <Record T>
  std::string initializer(const T* record) {
    return record == nullptr ? "nullptr" : "&" + define(*record);
  }

  template <class T>
  std::string initializer(const runtime::Span<T>& items) {
    if (items.empty()) {
      return "{}";
    }
    const auto texts =
        items | std::views::transform([&](const T& item) { return initializer(item); });
    return fmt::format("{{{}, {}}}", name_of(type_name<T>(), "[]", wrapped(texts)), items.size);
  }

  template <class T>
  std::vector<std::string> fields_of(const T& record) {
    std::vector<std::string> fields;
    for_each_field(record, [&](const auto& field) { fields.push_back(initializer(field)); });
    return fields;
  }

  template <class T>
  static std::string type_name() {
    if constexpr (Record<T>) {
      const std::unique_ptr<char, decltype(&std::free)> name(
          abi::__cxa_demangle(typeid(T).name(), nullptr, nullptr, nullptr), std::free);
      return std::strrchr(name.get(), ':') + 1;
    } else {
      return fmt::format("u{}", 8 * sizeof(T));
    }
  }

  template <class Texts>
  static std::string wrapped(const Texts& items) {
    constexpr std::size_t line_width = 96;
    std::string text;
    std::size_t line_start = 0;
    for (const std::string& item : items) {
      if (text.empty() || text.size() - line_start + item.size() >= line_width) {
        line_start = text.size();
        text += "\n  ";
      }
      text += item + ",";
    }
    return text;
  }

  std::map<std::pair<std::string, std::string>, std::string> names_;  // by type and contents
  std::string text_;
};

}  // namespace boustro
