// What `run`, `filter` and `classify` share: they take words from options, lines and whole files,
// judge them on several threads, and print in order.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/io/output.hpp"
#include "runtime/tool/line_verdicts.hpp"
#include "runtime/tool/long_word.hpp"
#include "runtime/tool/options.hpp"
#include "runtime/tool/verdict.hpp"

namespace boustro::runtime {

// What one thread makes of its words.
struct Findings {
  std::string output;
  u64 hits = 0;              // rejected words for `run`, selected ones for `filter`
  std::vector<size_t> ends;  // with -m, where the output of each hit ends
  std::vector<u32> rules;    // those that `classify` counts
};

class Judge : private LineConsumer {
 public:
  Judge(const VerdictKernels& kernels, const ToolOptions& options)
      : kernels_(kernels),
        options_(options),
        workers_(kernels.plan(), options.threads),
        word_(kernels, workers_, options.all_rules) {}

 protected:
  // Returns false if some file could not be read; the others are read all the same.
  bool judge_inputs() {
    if (!options_.words.empty()) {
      judge_option_words();
    }
    bool all_read = true;
    for (const std::string& path : options_.inputs()) {
      if (is_done()) {
        break;
      }
      if (!try_input(path, [&](Input& input) { judge_input(input); })) {
        long_line_.reset();
        all_read = false;
      }
    }
    return all_read;
  }

  // These two may run on any thread. `place` is that of the first line.
  virtual void show_lines(std::string_view lines, const LineVerdicts& verdicts, Place place,
                          Findings& findings) const = 0;
  virtual void show_word(std::string_view word, Verdict verdict, const Place& place,
                         Findings& findings) const = 0;
  // Findings come here in order, before they are printed and their hits are counted.
  virtual void review(Findings& /*findings*/) {}
  // After this many hits, the rest of an input is not read.
  virtual u64 most_hits() const { return UINT64_MAX; }
  virtual void end_input(const std::string& /*name*/, u64 /*hits*/) {}
  virtual bool prints_words() const = 0;
  virtual bool is_done() const { return false; }
  // How many invalid words get a message, and of which kind.
  virtual size_t most_messages() const = 0;
  virtual const char* severity() const = 0;

  const ToolOptions& options() const { return options_; }
  const Instance& plan() const { return *kernels_.plan(); }
  const VerdictKernels& kernels() const { return kernels_; }
  u64 hits() const { return hits_; }
  u64 hits_in_input() const { return hits_ - hits_before_input_; }
  // The rules of the word that was just given to show_word.
  std::vector<u32> rules_of_word() const { return word_.rules(); }
  u64 invalid_words() const { return invalid_words_; }

 private:
  struct Share {
    std::string_view lines;
    std::shared_ptr<const void> keeper;  // of the lines
    bool raw = false;
    bool counts_lines = false;
    Findings findings = {};
    u64 invalid_lines = 0;
    std::vector<size_t> invalid_ends = {};  // of the first few
    u64 line_count = 0;
  };

  bool takes_pieces() const override { return !prints_words(); }
  bool wants_more() const override { return !is_done() && hits_in_input() < most_hits(); }
  bool may_describe() const {
    return has_invalid_words(plan()) && invalid_words_ < most_messages();
  }

  void publish(Findings& findings) {
    review(findings);
    hits_ += findings.hits;
    print(findings.output);
  }

  void conclude_word(std::string_view shown, Verdict verdict, const ForeignLetter& letter,
                     bool whole_file) {
    Findings findings;
    show_word(shown, verdict, place_, findings);
    publish(findings);
    if (verdict == Verdict::invalid && invalid_words_++ < most_messages()) {
      report(letter.describe(severity(), whole_file));
    }
    ++place_.line;
  }

  void judge_option_words() {
    place_ = {"--word"};
    for (const std::string& word : options_.words) {
      ForeignLetter letter(plan(), place_);
      letter.feed(word);
      word_.restart();
      word_.feed(as_bytes(word));
      conclude_word(word, word_.finish(), letter, false);
    }
    end_input(place_.file, hits_);
  }

  void judge_input(Input& input) {
    hits_before_input_ = hits_;
    place_ = {input.name()};
    input_ = &input;
    next_line_ = 1;
    try {
      if (options_.whole) {
        if (!options_.raw && input.seekable()) {
          warn_if_compressed(input, input.at(0, 16));
          input.seek(0);
        }
        ForeignLetter letter(plan(), place_);
        conclude_word(input.name(), judge_file(input, word_, letter, has_invalid_words(plan())),
                      letter, true);
      } else {
        LineSplitter(*this, options_.raw).read(input);
        workers_.drain();
        input.release();
      }
    } catch (...) {
      workers_.abandon();
      throw;
    }
    end_input(input.name(), hits_in_input());
  }

  void take_piece(std::string_view piece, bool is_last) override {
    if (!long_line_) {
      workers_.drain();
      long_line_.emplace(plan(), place_);
      word_.restart();
    }
    word_.feed(as_bytes(piece), input_->keeper_of(piece.data()));
    if (may_describe()) {
      long_line_->feed(piece);
    }
    if (is_last) {
      conclude_word({}, word_.finish(), *long_line_, false);
      long_line_.reset();
      ++next_line_;
    }
  }

  void take_lines(std::string_view lines, bool raw) override {
    std::shared_ptr<const void> keeper = input_->keeper_of(lines.data());
    // A copy of the line that spans two windows lets the threads go on.
    if (!keeper && input_->seekable() && lines.size() < Workers::piece) {
      const auto copy = std::make_shared<const std::string>(lines);
      lines = *copy;
      keeper = copy;
    }
    workers_.expect(lines.size());
    while (!lines.empty() && wants_more()) {
      const size_t length = lines.find('\n', std::min(Workers::piece, lines.size()) - 1) + 1;
      submit({lines.substr(0, length), keeper, raw, options_.line_numbers || may_describe()});
      lines.remove_prefix(length);
    }
    // The lines of a pipe get their answers before it is read again.
    if (!keeper) {
      workers_.drain();
    }
  }

  void submit(Share lines) {
    const auto share = std::make_shared<Share>(std::move(lines));
    const Place place{place_.file, next_line_};
    next_line_ += options_.line_numbers ? count_line_ends(share->lines) : 0;
    workers_.submit([this, share, place](Cursor& cursor) { judge_share(*share, place, cursor); },
                    [this, share] { conclude_share(*share); });
  }

  void conclude_share(Share& share) {
    if (wants_more()) {
      publish(share.findings);
      describe_invalid(share);
      place_.line += share.line_count;
    }
  }

  void judge_share(Share& share, Place place, Cursor& cursor) const {
    LineVerdicts verdicts(kernels_, cursor, share.raw);
    for (size_t at = 0; at < share.lines.size() && share.findings.hits < most_hits();) {
      const std::string_view batch = LineVerdicts::first_batch(share.lines.substr(at));
      verdicts.judge(batch);
      show_lines(batch, verdicts, place, share.findings);
      if (has_invalid_words(plan())) {
        for_each_bit(verdicts.invalid().data, verdicts.invalid().size, [&](size_t end) {
          if (share.invalid_lines++ < most_messages()) {
            share.invalid_ends.push_back(at + end);
          }
        });
      }
      const u64 count = share.counts_lines ? count_line_ends(batch) : 0;
      share.line_count += count;
      place.line += count;
      at += batch.size();
    }
  }

  void describe_invalid(const Share& share) {
    for (size_t at = 0; at < share.invalid_ends.size() && invalid_words_ + at < most_messages();
         ++at) {
      const std::string_view so_far = share.lines.substr(0, share.invalid_ends[at]);
      const std::string_view word = word_on(so_far.substr(so_far.rfind('\n') + 1), share.raw);
      report(describe_foreign(plan(), word, {place_.file, place_.line + count_line_ends(so_far)},
                              severity()));
    }
    invalid_words_ += share.invalid_lines;
  }

  const VerdictKernels& kernels_;
  const ToolOptions& options_;
  Workers workers_;
  mutable LongWord word_;
  std::optional<ForeignLetter> long_line_;
  const Input* input_ = nullptr;
  Place place_;
  u64 next_line_ = 1;  // with -n, the first that no thread has been given
  u64 hits_ = 0;
  u64 hits_before_input_ = 0;
  u64 invalid_words_ = 0;
};

}  // namespace boustro::runtime
