// All of the bimachine, which generated code takes or leaves as a whole. See record.hpp for its
// idea.
#pragma once

#include "runtime/engines/bimachine/stream.hpp"
#include "runtime/engines/bimachine/tokens.hpp"

namespace boustro::runtime {

// Returns what a cursor holds of it.
template <class PlanRef>
void shelve_bimachine(PlanRef plan, Cursor& cursor) {
  restart_stream(plan, cursor);
  free_cache(host(plan).shelf->put(cursor.bimachine));
}

}  // namespace boustro::runtime
