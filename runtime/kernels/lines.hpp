// Judges many short lines without a call or a branch for each. The line end is made a letter that
// leads back to the start state, so the text is one long word, which is cut into lanes as in
// kernels/lanes.hpp. The result is a *mark* for each byte, set at the end of each accepted line:
//
//   text    1 2 LF x LF 7 LF     for [0-9]+
//   marks   0 0  1 0  0 0  1
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/kernels/lanes.hpp"
#include "runtime/kernels/line_ends.hpp"

namespace boustro::runtime {

// Reads on to the next line end and corrects its mark. Returns where that was.
template <class Marker>
size_t finish_line(Marker marker, typename Marker::State& state, Bytes text, size_t at,
                   u64* marks) {
  const size_t line_end = find_line_end(text, at);
  state = marker.run(state, text.slice(at, line_end - at));
  if (line_end < text.size) {
    clear_bit(marks, line_end);
    if (marker.accepts(state)) {
      set_bit(marks, line_end);
    }
  }
  return line_end;
}

// The text starts at the start of a line, and `marks` is all zeros.
template <class Marker>
[[gnu::noinline]] void mark_in_lanes(Marker marker, Isa isa, Bytes text, u64* marks) {
  constexpr size_t lanes = Marker::lanes;
  const size_t distance = text.size / lanes / 64 * 64;
  LaneStates<Marker> states(marker.start());
  for (size_t done = 0; done < distance; done += lane_tile) {
    const size_t length = smaller(lane_tile, distance - done);
    marker.mark_tile(isa, states, text.data + done, distance, length, marks + done / 64);
  }
  // Each lane began as if at the start of a line, so its first line is read again.
  typename Marker::State state = states.of[0];
  for (size_t lane = 1; lane < lanes; ++lane) {
    const Bytes so_far = text.first((lane + 1) * distance);
    if (finish_line(marker, state, so_far, lane * distance, marks) < so_far.size) {
      state = states.of[lane];
    }
  }
  for (size_t at = lanes * distance; at < text.size; state = marker.start()) {
    at = finish_line(marker, state, text, at, marks) + 1;
  }
}

}  // namespace boustro::runtime
