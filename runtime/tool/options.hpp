// The options of the commands that `boustro` and compiled executables share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/base/span.hpp"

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

}  // namespace boustro::runtime
