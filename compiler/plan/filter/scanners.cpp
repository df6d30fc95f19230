#include "plan/filter/scanners.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "runtime/engines/filter/scan.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

using runtime::longest_factor;
using runtime::Scanner;

constexpr std::uint32_t widest_hash = 8;
constexpr std::uint32_t longest_step = 8;
constexpr std::size_t most_nibble_factors = 128;

// The bytes of real text are far from independent, and the more so the more of them there are.
double likelihood_of_part(const Factors& factors, const Factor& factor, std::size_t first,
                          std::size_t length) {
  constexpr double correlation = 2.5;
  double product = 1 / correlation;
  for (std::size_t at = first; at < first + length; ++at) {
    product *= std::min(correlation * factors.at(factor, at).likelihood, 1.0);
  }
  return product;
}

// The offset of the rarest part of plain text that has this length.
std::size_t rarest_plain_part(const Factors& factors, const Factor& factor, std::size_t length) {
  std::size_t best = 0;
  double least = HUGE_VAL;
  for (std::size_t end = 1, run = 0; end <= factor.length; ++end) {
    run = factors.at(factor, end - 1).is_plain() ? run + 1 : 0;
    const double likelihood =
        run >= length ? likelihood_of_part(factors, factor, end - length, length) : HUGE_VAL;
    if (likelihood < least) {
      least = likelihood;
      best = end - length;
    }
  }
  return best;
}

// A hash for the factors from `first` to before `end`.
struct Share {
  std::size_t first = 0;
  std::size_t end = 0;
  std::uint32_t width = 0;
  std::uint32_t step = 0;
  double cost = HUGE_VAL;
};

class HashPacker {
 public:
  HashPacker(const Factors& factors, const Share& share) : factors_(factors), share_(share) {}

  // Nothing if it would take more bytes than these.
  std::optional<ScannerTables> pack(std::size_t room) {
    for (std::size_t number = share_.first; number < share_.end; ++number) {
      const Factor& factor = factors_.all[number];
      const std::size_t first = rarest_plain_part(factors_, factor, share_.width + share_.step - 1);
      for (std::size_t offset = first; offset < first + share_.step; ++offset) {
        add_spellings(static_cast<std::uint32_t>(number), offset);
      }
      if (footprint(hashes_) + footprint(result_.entries) > room) {
        return std::nullopt;
      }
    }
    // One position in a hundred passes by chance, until the table would outgrow the cache.
    const auto bits = static_cast<std::uint32_t>(std::bit_width(hashes_.size()));
    const std::uint32_t table_bits = std::clamp(bits + 6, 16U, std::max(21U, bits + 4));
    result_.scanner = {.kind = Scanner::hashes,
                       .width = share_.width,
                       .step = share_.step,
                       .table_bits = table_bits,
                       .bucket_bits = bits};
    result_.buckets = std::size_t{1} << bits;
    result_.table.resize((std::size_t{1} << table_bits) / 8);
    for (std::size_t at = 0; at < hashes_.size(); ++at) {
      const std::uint64_t bit = hashes_[at] >> (64 - table_bits);
      result_.table[bit / 8] |= static_cast<std::uint8_t>(1U << (bit % 8));
      result_.entries[at].bucket = static_cast<std::uint32_t>(hashes_[at] >> (64 - bits));
    }
    result_.cost = share_.cost;
    return std::move(result_);
  }

 private:
  void add_spellings(std::uint32_t number, std::size_t offset) {
    const Factor& factor = factors_.all[number];
    words_.assign(1, 0);
    for (std::size_t at = 0; at < share_.width; ++at) {
      const std::vector<std::uint8_t>& values = factors_.at(factor, offset + at).hashed_values;
      for (std::size_t word = words_.size(); word-- > 0;) {
        if (values.size() > 1) {
          words_.push_back(words_[word] | std::uint64_t{values[1]} << (8 * at));
        }
        words_[word] |= std::uint64_t{values[0]} << (8 * at);
      }
    }
    for (const std::uint64_t word : words_) {
      hashes_.push_back(runtime::hash_bytes(word, share_.width));
      result_.entries.push_back({0, number, static_cast<std::uint32_t>(factor.length - offset)});
    }
  }

  const Factors& factors_;
  Share share_;
  std::vector<std::uint64_t> words_;
  std::vector<std::uint64_t> hashes_;  // beside the entries
  ScannerTables result_;
};

// Splits the factors at some of their plain lengths, by dynamic programming.
class ScannerChoice {
 public:
  explicit ScannerChoice(const Factors& factors) : factors_(factors) {
    for (const Factor& factor : factors.all) {
      const std::size_t first = rarest_plain_part(factors, factor, factor.plain_length);
      for (std::size_t width = 1; width <= std::min(factor.plain_length, widest_hash); ++width) {
        const std::size_t middle = first + (factor.plain_length - width) / 2;
        hits_.at(factor.plain_length).at(width) +=
            likelihood_of_part(factors, factor, middle, width);
      }
    }
  }

  std::vector<ScannerTables> run(Budget& budget) const {
    // By length: the best scanners for the factors that are shorter.
    std::array<Choice, longest_factor + 2> best = {};
    for (std::uint32_t end = 1; end < best.size(); ++end) {
      if (count_below(end) == count_below(end - 1)) {
        best.at(end) = best.at(end - 1);
        continue;
      }
      best.at(end) = with_vectors(count_below(end));
      for (std::uint32_t first = 1; first < end; ++first) {
        const Share share = best_hash(first, end);
        if (best.at(first).cost + share.cost < best.at(end).cost) {
          best.at(end) = best.at(first);
          best.at(end).cost += share.cost;
          best.at(end).hashes.push_back(share);
        }
      }
    }
    std::vector<ScannerTables> scanners = best.back().vectors;
    for (const Share& share : best.back().hashes) {
      std::optional<ScannerTables> hash = HashPacker(factors_, share).pack(budget.left());
      if (!hash) {
        return {};
      }
      scanners.push_back(std::move(*hash));
    }
    // The rarest factors settle the most lines for their cost.
    std::ranges::reverse(scanners);
    return scanners;
  }

 private:
  struct Choice {
    std::vector<ScannerTables> vectors;
    std::vector<Share> hashes;
    double cost = 0;
  };

  std::size_t count_below(std::uint32_t plain_length) const {
    return static_cast<std::size_t>(
        std::ranges::lower_bound(factors_.all, plain_length, {}, &Factor::plain_length) -
        factors_.all.begin());
  }

  Choice with_vectors(std::size_t count) const {
    if (count > most_nibble_factors) {
      return {{}, {}, HUGE_VAL};
    }
    ScannerTables scanner = nibble_scanner(factors_, count);
    if (count == 1) {
      scanner = std::ranges::min(compare_scanner(factors_), scanner, {}, &ScannerTables::cost);
    }
    return {{scanner}, {}, scanner.cost};
  }

  // For the factors with plain lengths from `shortest` to before `end`.
  Share best_hash(std::uint32_t shortest, std::uint32_t end) const {
    Share best;
    for (std::uint32_t width = 1; width <= std::min(shortest, widest_hash); ++width) {
      const std::uint32_t step = std::min(shortest - width + 1, longest_step);
      double cost = cost_of_scan({.kind = Scanner::hashes, .width = width, .step = step});
      for (std::size_t length = shortest; length < end; ++length) {
        cost += candidate_cost * hits_.at(length).at(width);
      }
      if (cost < best.cost) {
        best = {count_below(shortest), count_below(end), width, step, cost};
      }
    }
    return best;
  }

  const Factors& factors_;
  // By plain length and width of the hash: how likely a position is to spell a part of a factor.
  std::array<std::array<double, widest_hash + 1>, longest_factor + 1> hits_ = {};
};

}  // namespace

double cost_of_scan(const Scanner& scanner) {
  if (scanner.kind == Scanner::hashes) {
    return 1.0 / scanner.step;
  }
  return scanner.kind == Scanner::compares ? 0.025 : 0.018 * scanner.width;
}

std::vector<ScannerTables> choose_scanners(const Factors& factors, Budget& budget) {
  std::vector<ScannerTables> scanners = ScannerChoice(factors).run(budget);
  for (ScannerTables& scanner : scanners) {
    sort_unique(scanner.entries);
  }
  return scanners;
}

}  // namespace boustro
