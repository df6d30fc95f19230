// `classify --longest`: the rule and the length of each word's longest prefix in the language.
// The rest of the word is not judged, so no word is invalid here.
#pragma once

#include <string>

#include "runtime/calls/prefixes.hpp"
#include "runtime/io/lines.hpp"
#include "runtime/io/output.hpp"
#include "runtime/tool/kernels.hpp"
#include "runtime/tool/options.hpp"

namespace boustro::runtime {

constexpr const char* no_prefix_tables =
    "`longest` and `viable` need a one-way form of the source, and that of this one is too large";

class LongestCommand : private LineConsumer {
 public:
  LongestCommand(const Instance& plan, const ToolOptions& options)
      : reader_(checked(plan, options)), options_(options) {}

  int operator()() {
    for (const std::string& word : options_.words) {
      take_piece(word, true);
    }
    int status = 0;
    for (const std::string& path : options_.inputs()) {
      if (!try_input(path, [&](Input& input) { read(input); })) {
        reader_.restart();
        status = error_status;
      }
    }
    return status;
  }

 private:
  static const Instance* checked(const Instance& plan, const ToolOptions& options) {
    if (options.swap || options.all_rules || options.count) {
      throw Failure("--longest does not go with --complement, --all or -c");
    }
    if (plan.parts == 0) {
      throw Failure(no_prefix_tables);
    }
    return &plan;
  }

  void read(Input& input) {
    if (!options_.whole) {
      return LineSplitter(*this, options_.raw).read(input);
    }
    for (std::string_view chunk; !reader_.is_over() && !(chunk = input.next()).empty();) {
      reader_.read(as_bytes(chunk));
    }
    print(end_word());
  }

  std::string end_word() {
    const Match match = reader_.longest();
    reader_.restart();
    return std::to_string(match.rule) + "\t" + std::to_string(match.length) + "\n";
  }

  bool takes_pieces() const override { return true; }

  void take_piece(std::string_view piece, bool is_last) override {
    reader_.read(as_bytes(piece));
    if (is_last) {
      print(end_word());
    }
  }

  void take_lines(std::string_view lines, bool raw) override {
    std::string output;
    for_each_line(lines, [&](std::string_view line) {
      reader_.read(as_bytes(word_on(line, raw)));
      output += end_word();
    });
    print(output);
  }

  PrefixReader<const Instance*> reader_;
  const ToolOptions& options_;
};

}  // namespace boustro::runtime
