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

// As a PrefixReader. Where rules look past their tokens, it keeps the text for as long as they
// look.
class TokenReader {
 public:
  explicit TokenReader(const Instance* plan) : plan_(plan), reader_(plan) {}

  void restart() {
    reader_.restart();
    kept_.clear();
    extent_ = 0;
    is_over_ = false;
  }

  void read(std::string_view chunk) {
    if (!uses(*plan_, Part::bimachine)) {
      return reader_.read(as_bytes(chunk));
    }
    kept_.append(is_over_ ? "" : chunk);
    // Looking again only at twice the length keeps the time linear.
    if (!is_over_ && kept_.size() > 2 * extent_) {
      extent_ = viable_prefix(plan_, as_bytes(kept_));
      is_over_ = extent_ < kept_.size();
      check_kept_text(*plan_, extent_);
    }
  }

  bool is_over() const { return is_over_ || reader_.is_over(); }
  Match longest() const {
    return uses(*plan_, Part::bimachine) ? longest_prefix(plan_, as_bytes(kept_))
                                         : reader_.longest();
  }

 private:
  const Instance* plan_;
  PrefixReader<const Instance*> reader_;
  std::string kept_;
  size_t extent_ = 0;
  bool is_over_ = false;
};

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
      reader_.read(chunk);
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
    reader_.read(piece);
    if (is_last) {
      print(end_word());
    }
  }

  void take_lines(std::string_view lines, bool raw) override {
    std::string output;
    for_each_line(lines, [&](std::string_view line) {
      reader_.read(word_on(line, raw));
      output += end_word();
    });
    print(output);
  }

  TokenReader reader_;
  const ToolOptions& options_;
};

}  // namespace boustro::runtime
