// The `annotate` and `check` commands, which write and read lines of WORD<tab>BITS.
#pragma once

#include <string>
#include <vector>

#include "runtime/io/lines.hpp"
#include "runtime/io/output.hpp"
#include "runtime/tool/foreign.hpp"
#include "runtime/tool/options.hpp"
#include "runtime/tool/verdict.hpp"

namespace boustro::runtime {

// Gives a command each of its words whole.
class WordByWord : private LineConsumer {
 public:
  WordByWord(const AnnotationKernels& kernels, const ToolOptions& options)
      : kernels_(kernels), options_(options), space_(kernels.plan()) {}

  int operator()() {
    place_ = {"--word"};
    for (const std::string& word : options_.words) {
      take_words([&] { take_word(word); });
    }
    for (const std::string& path : options_.inputs()) {
      Input input(path);
      place_ = {input.name()};
      if (options_.whole) {
        take_words([&] { take_word(input.read_all()); });
      } else {
        LineSplitter(*this, options_.raw).read(input);
      }
    }
    return status_;
  }

 protected:
  // Returns the exit status that this word calls for.
  virtual int answer(std::string_view text, std::string& output) = 0;

  int answer_invalid(std::string_view word, std::string& output) const {
    if (status_ != error_status) {
      report(describe_foreign(*kernels_.plan(), word, place_, "error", options_.whole));
    }
    output += verdict_line(Verdict::invalid);
    return error_status;
  }

  const AnnotationKernels& kernels() const { return kernels_; }
  const ToolOptions& options() const { return options_; }
  const Place& place() const { return place_; }
  Cursor& cursor() { return space_.cursor(); }

 private:
  void take_word(std::string_view text) {
    status_ = std::max(status_, answer(text, output_));
    ++place_.line;
  }

  // The answers before a bad line are printed too.
  template <class Take>
  void take_words(Take take) {
    try {
      take();
    } catch (const std::exception&) {
      print(output_);
      throw;
    }
    print(output_);
    output_.clear();
  }

  void take_lines(std::string_view lines, bool raw) override {
    take_words([&] {
      for_each_line(lines, [&](std::string_view line) { take_word(word_on(line, raw)); });
    });
  }

  const AnnotationKernels& kernels_;
  const ToolOptions& options_;
  Workspace space_;
  Place place_;
  std::string output_;
  int status_ = 0;
};

class AnnotateCommand : public WordByWord {
 public:
  using WordByWord::WordByWord;

 private:
  int answer(std::string_view word, std::string& output) override {
    bits_.resize(word.size() * kernels().plan()->guess_bits / 8 + 1);
    Track track = writing_track(bits_.data());
    if (kernels().annotate(cursor(), as_bytes(word), track) == Verdict::invalid) {
      return answer_invalid(word, output);
    }
    output.append(word).push_back('\t');
    for (size_t at = 0; at < track.position; ++at) {
      output.push_back(track_bit(bits_.data(), at) ? '1' : '0');
    }
    output.push_back('\n');
    return 0;
  }

  std::vector<u8> bits_;
};

class CheckCommand : public WordByWord {
 public:
  using WordByWord::WordByWord;

 private:
  int answer(std::string_view line, std::string& output) override {
    const size_t tab = line.rfind('\t');
    if (tab == std::string_view::npos) {
      throw Failure(place().at(line.size() + 1),
                    "expected a word, a tab and its bits, as `annotate` prints them");
    }
    const std::string_view word = line.substr(0, tab);
    const std::optional<u64> letters = count_letters(*kernels().plan(), word);
    if (!letters) {
      return answer_invalid(word, output);
    }
    std::string_view digits = line.substr(tab + 1);
    // With --whole, the line end after the bits is still there.
    digits = digits.substr(0, digits.find_last_not_of("\r\n") + 1);
    read_bits(digits, *letters, tab + 2);
    const Verdict verdict =
        swapped_if(options().swap, kernels().check(cursor(), as_bytes(word), bits_.data()));
    output += verdict == Verdict::invalid ? "abort\n" : verdict_line(verdict);
    return verdict == Verdict::invalid ? 1 : 0;
  }

  void read_bits(std::string_view digits, u64 letters, size_t column) {
    if (const size_t bad = digits.find_first_not_of("01"); bad != std::string_view::npos) {
      throw Failure(place().at(column + bad),
                    "a bit is 0 or 1, not " + quoted_text(digits.substr(bad, 1)));
    }
    if (const size_t each = kernels().plan()->guess_bits; digits.size() != letters * each) {
      throw Failure(place().at(column),
                    "the word has " + std::to_string(letters) + " letters and " +
                        std::to_string(digits.size()) + " bits; it needs " +
                        (each == 1 ? "one bit" : std::to_string(each) + " bits") + " a letter");
    }
    bits_.assign(digits.size() / 8 + 1, 0);
    for (size_t at = 0; at < digits.size(); ++at) {
      bits_[at / 8] |= static_cast<u8>((digits[at] - '0') << (at % 8));
    }
  }

  std::vector<u8> bits_;
};

}  // namespace boustro::runtime
