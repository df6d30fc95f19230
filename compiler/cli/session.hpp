// One run of a command: its arguments and budget, its sources, and its output.
#pragma once

#include <array>

#include "cli/arguments.hpp"
#include "cli/progress.hpp"
#include "formats/load.hpp"

namespace boustro::cli {

struct NamedSource {
  std::string name;  // the file's, or the pattern
  bool is_file;
  Source source;
};

class Session {
 public:
  explicit Session(Arguments arguments);

  const Arguments& arguments() const { return arguments_; }
  Budget& budget() { return budget_; }
  Progress& progress() { return progress_; }

  // Reads the next source on the command line, and prints its warnings.
  NamedSource take_source(unsigned other_scopes = 0);
  // The same for a command that gives verdicts on words, which are mostly lines.
  NamedSource take_source_for_words();
  // Reads the two sides of a comparison, each with the options that its format takes.
  std::array<NamedSource, 2> take_two_sources();
  // The same for a model, and for each file that is graded against it.
  NamedSource take_model();
  NamedSource read_answer(const std::string& path);
  // The options for the words, with the operands that are left as files.
  runtime::ToolOptions tool_options() const;
  // Gives an error unless just these operands are left, as in "FILE CERT".
  void expect_operands(std::size_t count, std::string_view names) const;

  // The plans are complemented only on request: most commands swap the verdicts as they print.
  Compilation compile(const NamedSource& source, bool complement = false);
  const model::Automaton& automaton(const NamedSource& source) {
    return source.source.automaton(budget_);
  }
  void warn_about(const NamedSource& source);

  // Refuses an output that would overwrite a source.
  void protect_sources(const std::string& output) const;

  // Writes to -o, or else to standard output.
  void emit(std::string_view text);
  void warn(const std::vector<std::string>& warnings);

 private:
  // A file in any format, or rules from -e and -f.
  struct Operand {
    std::unique_ptr<const SourceText> file;
    std::vector<RuleArgument> rules;
    ReadOptions options;

    unsigned scope() const;
  };

  void warn_of_file_options();
  void drop_pattern_options(Operand& file);
  Operand take_operand(std::size_t most_rules);
  std::unique_ptr<const SourceText> read_file(const std::string& path);
  NamedSource read(const Operand& operand, unsigned other_scopes);
  NamedSource read_rules(const Operand& operand, Warnings& warnings);

  Arguments arguments_;
  std::vector<std::string> source_paths_;
  bool are_words_lines_ = false;
  bool is_model_a_file_ = true;
  Budget budget_;
  Progress progress_;
};

}  // namespace boustro::cli
