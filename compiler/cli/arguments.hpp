// What the command line says.
#pragma once

#include <string>
#include <vector>

#include "analysis/enumeration.hpp"
#include "driver/compilation.hpp"
#include "runtime/tool/options.hpp"

namespace boustro::cli {

// One -e or -f.
struct RuleArgument {
  std::string text;
  bool is_file;
};

struct Arguments {
  std::vector<std::string> operands;  // the sources that are files, then the other files
  std::vector<RuleArgument> rules;
  ReadOptions read;
  CompileOptions compile;
  runtime::ToolOptions tool;
  bool line_regexp = false;
  bool complement = false;
  bool no_warnings = false;

  std::string emit;
  HeaderOptions header;  // the name serves objects too
  WordLimits word_limits;
  std::string svg;
  std::size_t counted_states = 100'000;  // how far `info` explores B
  bool deterministic = false;
  bool two_way = false;
  bool json = false;
  bool follow_machine = false;
};

}  // namespace boustro::cli
