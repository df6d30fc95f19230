// The options by their names, for the C and Python interfaces. A new field needs one line here.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "boustro/boustro.hpp"

namespace boustro {

// These two call visit(name, field) for each field.
template <class Visit>
void for_each_option(ReadOptions& options, Visit visit) {
  visit("format", options.format);
  visit("alphabet", options.alphabet);
  visit("search", options.search);
  visit("bytes", options.bytes);
  visit("and_also", options.and_also);
  visit("and_not", options.and_not);
  visit("split_commas", options.split_commas);
  visit("index", options.index);
  visit("fourth_column", options.fourth_column);
  visit("max_memory", options.max_memory);
  visit("ignore_case", options.ignore_case);
  visit("fixed_strings", options.fixed_strings);
  visit("word_regexp", options.word_regexp);
  visit("dialect", options.dialect);
  visit("rule", options.rule);
  visit("epsilon", options.epsilon);
}

template <class Visit>
void for_each_option(Options& options, Visit visit) {
  visit("complement", options.complement);
  visit("construction", options.construction);
  visit("engine", options.engine);
  visit("backend", options.backend);
  visit("max_memory", options.max_memory);
  visit("guess_bits", options.guess_bits);
  visit("optimize", options.optimize);
  visit("shared_verdict", options.shared_verdict);
}

// Calls `set` with the field of this name.
template <class AnyOptions, class Set>
void set_option(AnyOptions& options, std::string_view name, Set set) {
  bool is_known = false;
  std::string names;
  for_each_option(options, [&](std::string_view own, auto& field) {
    names.append(names.empty() ? "" : ", ").append(own);
    if (own == name) {
      is_known = true;
      set(field);
    }
  });
  if (!is_known) {
    throw Error("unknown option '" + std::string(name) + "'; here the options are " + names);
  }
}

// In the order of their values, and as the command line spells them.
template <class Enum>
std::vector<std::string_view> value_names() {
  if constexpr (std::is_same_v<Enum, Construction>) {
    return {"auto", "one-way", "two-way", "compact"};
  } else if constexpr (std::is_same_v<Enum, Engine>) {
    return {"auto", "dfa", "lazy", "bits", "machine", "sparse", "walk"};
  } else if constexpr (std::is_same_v<Enum, Backend>) {
    return {"auto", "jit", "interpreter"};
  } else {
    static_assert(std::is_same_v<Enum, Optimize>);
    return {"speed", "size"};
  }
}

template <class Enum>
Enum value_named(std::string_view name) {
  const std::vector<std::string_view> names = value_names<Enum>();
  if (const auto found = std::ranges::find(names, name); found != names.end()) {
    return static_cast<Enum>(found - names.begin());
  }
  std::string known;
  for (const std::string_view one : names) {
    known.append(known.empty() ? "" : ", ").append(one);
  }
  throw Error("unknown value '" + std::string(name) + "'; the values are " + known);
}

}  // namespace boustro
