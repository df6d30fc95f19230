// Lists a set that is held as a flag for each number.
#pragma once

#include <cstdint>
#include <vector>

namespace boustro {

// In increasing order.
inline std::vector<std::uint32_t> members_of(const std::vector<bool>& is_member) {
  std::vector<std::uint32_t> members;
  for (std::uint32_t number = 0; number < is_member.size(); ++number) {
    if (is_member[number]) {
      members.push_back(number);
    }
  }
  return members;
}

}  // namespace boustro
