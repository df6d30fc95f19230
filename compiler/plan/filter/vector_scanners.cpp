// The tables of the two scanners that look at every position, with vectors.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "plan/filter/byte_model.hpp"
#include "plan/filter/scanners.hpp"
#include "runtime/engines/filter/scan.hpp"

namespace boustro {
namespace {

using runtime::Scanner;

constexpr std::size_t nibble_buckets = 8;
constexpr std::size_t most_probes = 4;
// Neighbouring bytes of real text go together, so a string is likelier than its bytes suggest.
constexpr double correlation = 4;

// The bytes whose nibbles are among these.
struct Nibbles {
  std::uint32_t low = 0;
  std::uint32_t high = 0;

  Nibbles operator|(Nibbles other) const { return {low | other.low, high | other.high}; }
};

Nibbles nibbles_of(const ByteSet& bytes) {
  Nibbles nibbles;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    nibbles = bytes[byte] ? nibbles | Nibbles{1U << (byte % 16), 1U << (byte / 16)} : nibbles;
  }
  return nibbles;
}

double likelihood_of(Nibbles nibbles) {
  double sum = 0;
  for (std::uint32_t high = nibbles.high; high != 0 && sum < 1; high &= high - 1) {
    for (std::uint32_t low = nibbles.low; low != 0; low &= low - 1) {
      sum += likelihood(16 * runtime::lowest_bit(high) + runtime::lowest_bit(low));
    }
  }
  return std::min(sum, 1.0);
}

// What a factor, or a bucket of them, allows at each probe.
struct Window {
  std::array<Nibbles, most_probes> probes = {};
  std::size_t factors = 0;

  Window operator|(Window other) const {
    std::ranges::transform(probes, other.probes, other.probes.begin(), std::bit_or());
    return {other.probes, factors + other.factors};
  }

  double cost(std::size_t width) const {
    double product = correlation * (candidate_cost + static_cast<double>(factors));
    for (std::size_t probe = 0; probe < width; ++probe) {
      product *= likelihood_of(probes.at(probe));
    }
    return product;
  }
};

class NibblePacker {
 public:
  NibblePacker(const Factors& factors, std::uint32_t width, std::uint32_t step)
      : factors_(factors) {
    result_.scanner = {.kind = Scanner::nibbles, .width = width, .step = step};
    result_.buckets = nibble_buckets;
  }

  // The factors that are likeliest choose their buckets first.
  ScannerTables pack(std::size_t count) {
    std::vector<Placed> placed;
    placed.reserve(count);
    for (std::uint32_t factor = 0; factor < count; ++factor) {
      placed.push_back(rarest_window(factor));
    }
    std::ranges::sort(placed, {},
                      [](const Placed& one) { return std::pair(-one.cost, one.factor); });
    std::ranges::for_each(placed, [&](const Placed& one) { add(one); });
    result_.cost =
        cost_of_scan(result_.scanner) + std::accumulate(costs_.begin(), costs_.end(), 0.0);
    write_table();
    return std::move(result_);
  }

 private:
  struct Placed {
    std::uint32_t factor;
    std::uint32_t distance;
    Window window;
    double cost;
  };

  Placed rarest_window(std::uint32_t number) const {
    const Factor& factor = factors_.all[number];
    std::vector<Nibbles> nibbles(2 * runtime::longest_factor, {0xFFFF, 0xFFFF});
    for (std::size_t at = 0; at < factor.length; ++at) {
      nibbles[at] = nibbles_of(factors_.at(factor, at).bytes);
    }
    Placed best{number, 0, {}, HUGE_VAL};
    for (std::uint32_t offset = 0; offset < factor.length; ++offset) {
      Window window{{}, 1};
      for (std::size_t probe = 0; probe < result_.scanner.width; ++probe) {
        window.probes.at(probe) = nibbles[offset + probe * result_.scanner.step];
      }
      if (const double cost = window.cost(result_.scanner.width); cost < best.cost) {
        best = {number, factor.length - offset, window, cost};
      }
    }
    return best;
  }

  void add(const Placed& placed) {
    std::array<double, nibble_buckets> increases = {};
    for (std::size_t bucket = 0; bucket < nibble_buckets; ++bucket) {
      increases.at(bucket) =
          (buckets_.at(bucket) | placed.window).cost(result_.scanner.width) - costs_.at(bucket);
    }
    const auto bucket =
        static_cast<std::uint32_t>(std::ranges::min_element(increases) - increases.begin());
    buckets_.at(bucket) = buckets_.at(bucket) | placed.window;
    costs_.at(bucket) += increases.at(bucket);
    result_.entries.push_back({bucket, placed.factor, placed.distance});
  }

  void write_table() {
    for (std::size_t probe = 0; probe < result_.scanner.width; ++probe) {
      for (std::size_t entry = 0; entry < 32; ++entry) {
        std::uint32_t allowing = 0;
        for (std::size_t bucket = 0; bucket < nibble_buckets; ++bucket) {
          const Nibbles nibbles = buckets_.at(bucket).probes.at(probe);
          allowing |= ((nibbles.low | nibbles.high << 16) >> entry & 1) << bucket;
        }
        result_.table.push_back(static_cast<std::uint8_t>(allowing));
      }
    }
  }

  const Factors& factors_;
  std::array<Window, nibble_buckets> buckets_ = {};
  std::array<double, nibble_buckets> costs_ = {};
  ScannerTables result_;
};

double likelihood_under_mask(const FactorByte& position) {
  ByteSet bytes;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    bytes[byte] = (byte & position.mask) == position.value;
  }
  return likelihood(bytes);
}

}  // namespace

ScannerTables compare_scanner(const Factors& factors) {
  const Factor& factor = factors.all[0];
  std::vector<double> likelihoods;
  likelihoods.reserve(factor.length);
  for (std::size_t at = 0; at < factor.length; ++at) {
    likelihoods.push_back(likelihood_under_mask(factors.at(factor, at)));
  }
  ScannerTables result{{.kind = Scanner::compares}, 1, {}, {{0, 0, factor.length}}};
  double product = 1;
  for (std::size_t probe = 0; probe < runtime::compared_bytes; ++probe) {
    const auto offset =
        static_cast<std::size_t>(std::ranges::min_element(likelihoods) - likelihoods.begin());
    const FactorByte& position = factors.at(factor, offset);
    result.table.insert(result.table.end(),
                        {static_cast<std::uint8_t>(offset), position.mask, position.value});
    product *= likelihoods[offset];
    // A byte beside this one tells less than one further off.
    for (std::size_t near = std::max<std::size_t>(offset, 1) - 1;
         near <= offset + 1 && near < factor.length; ++near) {
      likelihoods[near] = near == offset ? 1 : std::min(2 * likelihoods[near], 1.0);
    }
  }
  result.cost = cost_of_scan(result.scanner) + candidate_cost * product;
  return result;
}

// A step of 2 passes over the first bytes of two-byte characters, which tell little.
ScannerTables nibble_scanner(const Factors& factors, std::size_t count) {
  ScannerTables best;
  best.cost = HUGE_VAL;
  for (const std::uint32_t step : {1U, 2U}) {
    for (std::uint32_t width = 2; width <= most_probes; ++width) {
      // On a tie, bytes that are further apart are the safer choice.
      if (ScannerTables next = NibblePacker(factors, width, step).pack(count);
          next.cost <= best.cost) {
        best = std::move(next);
      }
    }
  }
  return best;
}

}  // namespace boustro
