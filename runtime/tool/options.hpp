// The options of the commands that `boustro` and compiled executables share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/base/span.hpp"
#include "runtime/io/failure.hpp"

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
  std::optional<bool> lists_files;   // those with a selected line, or those without
  std::optional<u64> most_selected;  // in each file
  bool all_rules = false;
  bool longest = false;

  std::string output;
  std::string shard;

  void set_most_selected(const std::string& text) {
    most_selected = parse_number(text);
    if (!most_selected) {
      throw Failure("-m takes a number from 0, not " + quoted_text(text));
    }
  }

  std::vector<std::string> inputs() const {
    return files.empty() && words.empty() ? std::vector<std::string>{"-"} : files;
  }
};

}  // namespace boustro::runtime
