// The commands of `boustro`, each in a file of its own, and what they share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/progress.hpp"
#include "driver/compilation.hpp"
#include "runtime/tool/options.hpp"
#include "source/reader.hpp"

namespace boustro::cli {

struct Arguments {
  std::vector<std::string> operands;  // the sources that are files, then the other files
  std::vector<std::string> patterns;  // the sources given with -e
  ReadOptions read;
  CompileOptions compile;
  runtime::ToolOptions tool;
  bool complement = false;
  bool no_warnings = false;

  std::string emit;
  std::string name;
  std::string svg;
  std::size_t counted_states = 100'000;  // how far `info` explores B
  bool json = false;
  bool follow_machine = false;
};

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
  Source take_source();
  // The options for the words, with the operands that are left as files.
  runtime::ToolOptions tool_options() const;
  // Gives an error unless just these operands are left, as in "FILE CERT".
  void expect_operands(std::size_t count, std::string_view names) const;

  // The tables are complemented only on request: most commands swap the verdicts as they print.
  Compilation compile(const Source& source, bool complement = false);
  NormalForm normalize(const Source& source);

  // Writes to -o, or else to standard output.
  void emit(std::string_view text);

 private:
  void warn(const std::vector<std::string>& warnings);

  Arguments arguments_;
  Budget budget_;
  Progress progress_;
  bool has_pattern_ = false;
  bool reads_source_from_input_ = false;
};

int run(Session& session);
int filter(Session& session);
int annotate(Session& session);
int check(Session& session);
int certify(Session& session);
int verify(Session& session);
int compile(Session& session);
int machine(Session& session);
int info(Session& session);
int explain(Session& session);
int equiv(Session& session);
int convert(Session& session);

}  // namespace boustro::cli
