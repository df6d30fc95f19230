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
  Options compile;
  runtime::ToolOptions tool;
  bool line_regexp = false;
  bool no_warnings = false;

  std::string emit;
  std::string name;
  WordLimits word_limits;
  std::string svg;
  bool json = false;
  bool follow_machine = false;
};

}  // namespace boustro::cli
