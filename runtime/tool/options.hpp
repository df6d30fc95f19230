// The options of the commands that `boustro` and compiled executables share.
#pragma once

#include <sched.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "runtime/tables.hpp"
#include "runtime/tool/failure.hpp"

namespace boustro::runtime {

struct ToolOptions {
  std::vector<std::string> words;
  std::vector<std::string> files;
  bool whole = false;
  bool raw = false;
  bool swap = false;   // swaps accept and reject after the tables have spoken
  size_t threads = 0;  // at most; 0 for all cores

  bool invert = false;
  bool count = false;
  bool line_numbers = false;
  bool quiet = false;
  std::optional<bool> file_names;

  std::string output;
  std::string shard;

  std::vector<std::string> inputs() const {
    return files.empty() && words.empty() ? std::vector<std::string>{"-"} : files;
  }
};

inline Verdict swapped_if(bool swap, Verdict verdict) {
  if (!swap || verdict == Verdict::invalid) {
    return verdict;
  }
  return verdict == Verdict::accept ? Verdict::reject : Verdict::accept;
}

inline std::string_view verdict_line(Verdict verdict) {
  if (verdict == Verdict::invalid) {
    return "invalid\n";
  }
  return verdict == Verdict::accept ? "accept\n" : "reject\n";
}

inline std::optional<u64> parse_number(std::string_view digits, int base = 10) {
  u64 value = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

inline size_t usable_cores() {
#ifdef CPU_COUNT
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return static_cast<size_t>(CPU_COUNT(&cores));
  }
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

}  // namespace boustro::runtime
