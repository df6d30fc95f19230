// Draws a path as SVG: the tape runs across, and time runs down.
#pragma once

#include <string>
#include <vector>

namespace boustro {

struct ZigzagStep {
  std::string state;
  std::size_t position;
};

std::string draw_zigzag(const std::vector<std::string>& cells, const std::vector<ZigzagStep>& path,
                        const std::string& caption);

}  // namespace boustro
