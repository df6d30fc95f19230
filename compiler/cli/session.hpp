// One run of a command: its arguments and budget, its sources, and its output.
#pragma once

#include <array>

#include "cli/arguments.hpp"
#include "cli/progress.hpp"
#include "source/load.hpp"

namespace boustro::cli {

struct Source {
  std::string name;  // the file's, or the pattern
  model::Automaton automaton;
};

class Session {
 public:
  explicit Session(Arguments arguments)
      : arguments_(std::move(arguments)), budget_(arguments_.read.max_memory), progress_(budget_) {}

  const Arguments& arguments() const { return arguments_; }
  Budget& budget() { return budget_; }
  Progress& progress() { return progress_; }

  // Reads the next source on the command line, and prints its warnings.
  Source take_source(FormatOptions used_elsewhere = {});
  // The same for two, each with the options that its format takes.
  std::array<Source, 2> take_two_sources();
  // The options for the words, with the operands that are left as files.
  runtime::ToolOptions tool_options() const;
  // Gives an error unless just these operands are left, as in "FILE CERT".
  void expect_operands(std::size_t count, std::string_view names) const;

  // The tables are complemented only on request: most commands swap the verdicts as they print.
  Compilation compile(const Source& source, bool complement = false);
  NormalForm normalize(const Source& source);

  // Writes to -o, or else to standard output.
  void emit(std::string_view text);
  void warn(const std::vector<std::string>& warnings);

 private:
  struct Operand {
    std::string name;
    std::unique_ptr<const SourceText> text;
    ReadOptions options;
  };

  Operand take_operand();
  Source read(const Operand& operand, FormatOptions used_elsewhere);

  Arguments arguments_;
  Budget budget_;
  Progress progress_;
  bool reads_source_from_input_ = false;
};

}  // namespace boustro::cli
