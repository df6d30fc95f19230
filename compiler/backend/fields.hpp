// Visits the fields of a plain record, so that the back ends need no list of them.
//
// C++20 has no reflection, but an aggregate can be initialised from values that convert to any
// type. Each conversion learns the type of one field, in order, and so its offset.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

#include "runtime/engines/bimachine/record.hpp"
#include "runtime/engines/bit_streams/record.hpp"
#include "runtime/engines/bits/record.hpp"
#include "runtime/engines/dfa/record.hpp"
#include "runtime/engines/filter/record.hpp"
#include "runtime/engines/machine/record.hpp"
#include "runtime/engines/prefixes/record.hpp"
#include "runtime/engines/walk/record.hpp"
#include "runtime/kernels/source_table.hpp"
#include "runtime/plan/instance.hpp"

namespace boustro {

namespace fields {

struct Any {
  template <class Field>
  operator Field() const;
};

template <class Record, class... Fields>
constexpr std::size_t count() {
  if constexpr (requires { Record{Fields{}..., Any{}}; }) {
    return count<Record, Fields..., Any>();
  } else {
    return sizeof...(Fields);
  }
}

template <class Visit>
struct NextField {
  const char* record;
  std::size_t& offset;
  Visit& visit;

  template <class Field>
  operator Field() const {
    offset = (offset + alignof(Field) - 1) / alignof(Field) * alignof(Field);
    const Field& field = *reinterpret_cast<const Field*>(record + offset);
    offset += sizeof(Field);
    visit(field);
    return field;
  }
};

template <class Record, class Visit, std::size_t... at>
void visit_each(const Record& record, Visit& visit, std::index_sequence<at...> /*all*/) {
  std::size_t offset = 0;
  const NextField<Visit> next{reinterpret_cast<const char*>(&record), offset, visit};
  [[maybe_unused]] const Record copy{(static_cast<void>(at), next)...};
}

}  // namespace fields

template <class T>
concept Record = std::is_aggregate_v<T>;

// Calls `visit` with each field of the record itself, in order.
template <Record T, class Visit>
void for_each_field(const T& record, Visit visit) {
  fields::visit_each(record, visit, std::make_index_sequence<fields::count<T>()>());
}

}  // namespace boustro
