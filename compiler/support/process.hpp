// Runs another program on a file of ours. It gets an argument list, never a shell string.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace boustro {

struct ToolRun {
  std::vector<std::string> command;  // INPUT -o OUTPUT is appended
  std::string role;                  // what the program is, for messages
  std::string remedy;                // if it is missing
  std::string input_name;
  std::string_view input;
};

// Returns the output file's bytes. The temporary files go, even on an interrupt.
std::string run_tool(const ToolRun& run);

}  // namespace boustro
