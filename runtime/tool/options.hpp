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
  bool swap = false;   // swaps accept and reject after the engine has spoken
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

  std::vector<std::string> inputs() const {
    return files.empty() && words.empty() ? std::vector<std::string>{"-"} : files;
  }
};

inline u64 number_from(u64 least, const std::string& text, const std::string& flag) {
  const std::optional<u64> number = parse_number(text);
  if (!number || *number < least) {
    throw Failure(flag + " takes a number from " + std::to_string(least) + ", not " +
                  quoted_text(text));
  }
  return *number;
}

// One row of the table from which both `boustro` and compiled executables take these options.
struct ToolOption {
  std::string_view flags;     // with a comma between them
  std::string_view value;     // what the help calls it; empty for a flag
  std::string_view commands;  // with blanks between them
  std::string_view help;
  void (*set)(ToolOptions&, const std::string&);

  bool is_for(const std::string& command) const {
    return (" " + std::string(commands) + " ").find(" " + command + " ") != std::string::npos;
  }
  bool has_flag(const std::string& flag) const {
    return ("," + std::string(flags) + ",").find("," + flag + ",") != std::string::npos;
  }
};

template <auto field, bool value = true>
void set_flag(ToolOptions& options, const std::string& /*text*/) {
  options.*field = value;
}

constexpr std::string_view word_commands = "run filter classify annotate check";

inline constexpr ToolOption tool_options[] = {
    {"--word", "W", "run filter classify annotate check explain", "Take this word; may repeat",
     [](ToolOptions& options, const std::string& text) {
       options.words.push_back(text);
     }},
    {"--whole", "", word_commands, "Take each file as one word, not one word a line",
     set_flag<&ToolOptions::whole>},
    {"--raw", "", word_commands, "Keep CRs and byte-order marks in the words",
     set_flag<&ToolOptions::raw>},
    {"--threads", "N", "run filter classify annotate check certify verify",
     "The most threads to use (default: all cores, on large input)",
     [](ToolOptions& options, const std::string& text) {
       options.threads = number_from(1, text, "--threads");
     }},
    {"-v,--invert-match", "", "filter", "Select the lines in the complement",
     set_flag<&ToolOptions::invert>},
    {"-c,--count", "", "filter classify",
     "Print only how many lines are selected, or each rule has", set_flag<&ToolOptions::count>},
    {"-n,--line-number", "", "filter", "Print each line's number",
     set_flag<&ToolOptions::line_numbers>},
    {"-q,--quiet", "", "filter", "Print nothing, and stop at the first selected line",
     set_flag<&ToolOptions::quiet>},
    {"-H,--with-filename", "", "filter", "Print each line's file",
     set_flag<&ToolOptions::file_names>},
    {"-h,--no-filename", "", "filter", "Print no file names",
     set_flag<&ToolOptions::file_names, false>},
    {"-l,--files-with-matches", "", "filter", "Print only the names of files with a selected line",
     set_flag<&ToolOptions::lists_files>},
    {"-L,--files-without-match", "", "filter", "Print only the names of the other files",
     set_flag<&ToolOptions::lists_files, false>},
    {"-m,--max-count", "N", "filter", "Stop reading a file after N selected lines",
     [](ToolOptions& options, const std::string& text) {
       options.most_selected = number_from(0, text, "-m");
     }},
    {"--all", "", "classify", "Print every rule that holds", set_flag<&ToolOptions::all_rules>},
    {"--longest", "", "classify",
     "Print the rule and the length of the longest prefix in the language",
     set_flag<&ToolOptions::longest>},
    {"-o,--output", "FILE", "certify compile machine convert", "The file to write",
     [](ToolOptions& options, const std::string& text) {
       options.output = text;
     }},
    {"--shard", "K/N", "verify", "Check only share K of N; the verdict stands when all pass",
     [](ToolOptions& options, const std::string& text) {
       options.shard = text;
     }},
};

}  // namespace boustro::runtime
