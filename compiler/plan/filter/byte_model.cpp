#include "plan/filter/byte_model.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace boustro {
namespace {

using Likelihoods = std::array<double, 256>;

// Whoever searches for a script has text in it. So each range has the likelihood that it has there,
// and the whole sums to more than 1.
Likelihoods make_likelihoods() {
  Likelihoods table;
  const auto fill = [&](std::size_t first, std::size_t last, double value) {
    std::fill(&table.at(first), &table.at(last) + 1, value);
  };
  const auto give = [&](std::string_view bytes, double value) {
    std::ranges::for_each(bytes,
                          [&](char byte) { table.at(static_cast<std::size_t>(byte)) = value; });
  };
  fill(0, 0xFF, 0.0005);
  fill('!', '~', 0.002);
  fill('A', 'Z', 0.004);
  fill('0', '9', 0.02);
  // In UTF-8, a script has few first bytes and many following ones.
  fill(0x80, 0xBF, 0.015);
  fill(0xC2, 0xDF, 0.2);
  fill(0xE0, 0xEF, 0.1);
  give(" ", 0.15);
  give("etaoin", 0.06);
  give("srhldcu", 0.035);
  give("mfpgwyb.", 0.016);
  give("vk,:-/_=\"\t\r\n", 0.008);
  give("xjqz", 0.002);
  return table;
}

}  // namespace

double likelihood(std::size_t byte) {
  static const Likelihoods table = make_likelihoods();
  return table.at(byte);
}

double likelihood(const ByteSet& bytes) {
  // Text is mostly in one script, so its first bytes do not add up.
  double sum = 0;
  double likeliest_first_byte = 0;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    if (bytes[byte] && byte < 0xC0) {
      sum += likelihood(byte);
    } else if (bytes[byte]) {
      likeliest_first_byte = std::max(likeliest_first_byte, likelihood(byte));
    }
  }
  return std::min(sum + likeliest_first_byte, 1.0);
}

}  // namespace boustro
